import { expect } from '@open-wc/testing';
import { maxError } from '../support/accuracy.js';
import { canvasOf, expectSamePixels, servePixels, shownPixels } from '../support/element.js';
import { halvesPng } from '../support/files.js';
import { openFrame } from '../support/frame.js';
import { makeStep, noise, pixelAt } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { rejection, sleep, until } from '../support/waiting.js';

const source = noise(45, 31);
const blurred = reference(source, makeStep({ kind: 'box', radius: 2 }));

/** Each runs first in a worker. */
const diesOnBox = (die) => `() => {
  const doomed = new Set();
  const post = postMessage.bind(globalThis);
  addEventListener('message', ({ data }) => data.task?.steps[0]?.kind === 'box' && doomed.add(data.id));
  globalThis.postMessage = (reply, options) => (doomed.has(reply.id) ? ${die} : post(reply, options));
}`;
const diesInPlaceOf = (type) => `() => {
  const post = postMessage.bind(globalThis);
  globalThis.postMessage = (reply, options) => {
    if (reply.type !== '${type}') return post(reply, options);
    globalThis.postMessage = () => {};
    reportError('Out of memory');
  };
}`;
function scrambles() {
  OffscreenCanvasRenderingContext2D.prototype.getImageData = (x, y, width, height) => {
    const stripes = new ImageData(width, height);
    stripes.data.forEach((_, at) => (stripes.data[at] = at * 91));
    return stripes;
  };
}
function addsNoise() {
  const { getImageData } = OffscreenCanvasRenderingContext2D.prototype;
  OffscreenCanvasRenderingContext2D.prototype.getImageData = function (...area) {
    const pixels = getImageData.apply(this, area);
    for (let at = 0; at < pixels.data.length; at += 12) pixels.data[at] ^= 1;
    return pixels;
  };
}
function hasNoContext() {
  OffscreenCanvas.prototype.getContext = () => null;
}
function hasSmallCanvases() {
  const { getContext } = OffscreenCanvas.prototype;
  OffscreenCanvas.prototype.getContext = function (...parameters) {
    return Math.max(this.width, this.height) > 4096 ? null : getContext.apply(this, parameters);
  };
}

/** The limit holds for the page too, where WebKit paints. */
async function openSmallDevice() {
  const frame = await openFrame({ prelude: () => hasSmallCanvases });
  const { prototype } = frame.view.HTMLCanvasElement;
  const { getContext } = prototype;
  prototype.getContext = function (...parameters) {
    return Math.max(this.width, this.height) > 4096 ? null : getContext.apply(this, parameters);
  };
  return frame;
}

describe('a worker that dies', () => {
  for (const [how, prelude] of Object.entries({
    'with an error': diesOnBox('reportError("Out of memory")'),
    'in silence': diesOnBox('close()'),
  })) {
    it(`${how} is replaced, and its job is tried again`, async () => {
      const { create, workers, configure, escaped } = await openFrame({ prelude: (index) => !index && prelude });
      configure({ workers: 1 });
      const pixels = new ImageData(source.data, source.width, source.height);
      const elements = [
        create({ src: (await servePixels(source)).url, effect: 'blur(2)' }),
        create({ effect: 'blur(2)' }, { srcObject: pixels }),
      ];
      for (const element of elements) expectSamePixels(await element.getImageData(), blurred);
      expect(workers.map(({ ended }) => ended)).to.eql([true, false]);
      expect(escaped).to.eql([]);
    });

    it(`${how} twice on one job fails that job alone`, async () => {
      const { create, configure, escaped } = await openFrame({ prelude: () => prelude });
      configure({ workers: 1 });
      const { url } = await servePixels(source);
      const [doomed, ...others] = ['blur', 'none', 'none', 'none'].map((effect) => create({ src: url, effect }));
      expect((await rejection(doomed.decode())).code).to.equal('environment');
      for (const other of others) expectSamePixels(await other.getImageData(), source);
      doomed.effect = '';
      expectSamePixels(await doomed.getImageData(), source);
      expect(escaped).to.eql([]);
    });
  }

  it('together with the other has its job tried on a fresh worker', async () => {
    const holdsBack = diesOnBox('void 0');
    const { create, configure, workers, escaped } = await openFrame({ prelude: (index) => index < 2 && holdsBack });
    configure({ workers: 2 });
    const withPixels = (effect) => create({ effect }, { srcObject: new ImageData(source.data, source.width) });
    await Promise.all(Array.from({ length: 20 }, () => withPixels('median(9)').decode()));
    expect(workers).to.have.length(2);
    const element = withPixels('blur(2)');
    const hasJob = ({ requests }) => requests.some(({ steps }) => steps?.[0]?.kind === 'box');
    const busy = await until(() => workers.find(hasJob));
    // The page hears of the second death only after it has acted on the first.
    for (const worker of [busy, workers.find((other) => other !== busy)]) {
      worker.dispatchEvent(new ErrorEvent('error'));
      await sleep(50);
    }
    expectSamePixels(await element.getImageData(), blurred);
    expect(escaped).to.eql([]);
  });

  it('once while decoding, and once while filtering, still gives the picture', async () => {
    const preludes = [diesInPlaceOf('decoded'), diesInPlaceOf('done')];
    const { create, configure, workers } = await openFrame({ prelude: (index) => preludes[index] });
    configure({ workers: 1 });
    const element = create({ src: (await servePixels(source)).url, effect: 'blur(2)' });
    await element.decode();
    expectSamePixels(shownPixels(element), blurred);
    expect(workers.map(({ ended }) => ended)).to.eql([true, true, false]);
  });
});

describe('a worker without a lock, as in Firefox and on plain HTTP', () => {
  function isBusyWithoutLocks() {
    delete globalThis.WorkerNavigator.prototype.locks;
    addEventListener('message', ({ data }) => {
      if (data.task?.steps.length) for (const end = Date.now() + 2500; Date.now() < end;);
    });
  }

  it('is not taken for dead while it is too busy to answer', async () => {
    const { create, configure, workers } = await openFrame({ prelude: () => isBusyWithoutLocks });
    configure({ workers: 1 });
    const element = create({ src: (await servePixels(source)).url, effect: 'blur(2)' });
    await element.decode();
    expectSamePixels(shownPixels(element), blurred);
    expect(workers.map(({ replies }) => replies[0].locked)).to.eql([false]);
  });
});

describe('a canvas that is not to be trusted', () => {
  const open = async (prelude) =>
    (await openFrame({ prelude: () => prelude })).create({ src: (await servePixels(source)).url, effect: 'blur(2)' });

  it('gives environment, and no stripes, where what is read back is scrambled', async () => {
    const element = await open(scrambles);
    const { code, message } = await rejection(element.decode());
    expect([code, shownPixels(element)]).to.eql(['environment', null]);
    expect(message).to.include('scrambles');
  });

  it('still shows the picture where what is read back is off by 1', async () => {
    expect(maxError(await (await open(addsNoise)).getImageData(), blurred)).to.be.at.most(1);
  });

  it('gives environment where the worker gets no context', async () => {
    expect((await rejection((await open(hasNoContext)).decode())).code).to.equal('environment');
  });

  it('gives environment where the page gets no context', async () => {
    const { create, view } = await openFrame();
    view.HTMLCanvasElement.prototype.getContext = () => null;
    expect((await rejection(create({ src: (await servePixels(source)).url }).decode())).code).to.equal('environment');
  });

  it("shows a picture smaller where it is past the device's limit, and still hands back all of its pixels", async () => {
    const { create } = await openSmallDevice();
    const element = create(
      { effect: 'invert', style: 'max-width: none' },
      { srcObject: await halvesPng(5000, 1000, [0, 0, 0], [255, 0, 0]) },
    );
    await element.decode();
    expect(canvasOf(element).width).to.be.within(4000, 4096);
    expect(pixelAt(shownPixels(element), 4000, 400)).to.eql([0, 255, 255, 255]);
    expect((await element.getImageData()).width).to.equal(5000);
  });

  it('shows such a picture whole in a box that is taller than the smaller picture', async () => {
    const { create } = await openSmallDevice();
    const element = create(
      { effect: 'median(1) invert', style: 'max-width: none; width: 300px; height: 300px' },
      { srcObject: await halvesPng(16000, 300, [0, 0, 0], [0, 0, 0]) },
    );
    await element.decode();
    const top = [...element.shadowRoot.querySelectorAll('canvas')].at(-1);
    const context = new OffscreenCanvas(top.width, top.height).getContext('2d');
    context.drawImage(top, 0, 0);
    expect([...new Set(context.getImageData(0, 0, top.width, top.height).data)]).to.eql([255]);
  });

  it('does not paint the smaller picture on a canvas that the page was refused', async () => {
    const { create, view } = await openFrame();
    // Chromium takes a canvas that is too large for lost, and it stays so for a while at any size.
    const lost = new WeakSet();
    const { getContext } = view.HTMLCanvasElement.prototype;
    view.HTMLCanvasElement.prototype.getContext = function (...parameters) {
      if (this.width > 4096) lost.add(this);
      return lost.has(this) ? null : getContext.apply(this, parameters);
    };
    const element = create({ effect: 'invert' }, { srcObject: await halvesPng(5000, 100, [0, 0, 0], [255, 0, 0]) });
    await element.decode();
    expect(pixelAt(shownPixels(element), 4000, 40)).to.eql([0, 255, 255, 255]);
  });
});
