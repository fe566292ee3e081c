import { expect } from '@open-wc/testing';
import { create, servePixels, shownPixels } from '../support/element.js';
import { openFrame } from '../support/frame.js';
import { flat, toImageData } from '../support/pixels.js';
import {
  clipUrl,
  colourAt,
  createCamera,
  createVideo,
  receive,
  stopTracks,
  untilMoving,
  watchPaints,
} from '../support/video.js';
import { sleep, until } from '../support/waiting.js';

const coloursOf = (frames) => [...new Set(frames.map((frame) => colourAt(frame)))];
const untilLastIs = (frames, colour) => until(() => colourAt(frames.at(-1)) === colour);

function withCamera(attributes, camera = createCamera()) {
  const element = Object.assign(create({ effect: 'invert', ...attributes }), { srcObject: camera.stream });
  element.addEventListener('picture-error', (event) => event.preventDefault());
  return element;
}

describe('captureStream()', () => {
  it('gives one video track with the results, at their size', async () => {
    const element = withCamera();
    await element.decode();
    const stream = element.captureStream();
    expect(stream.getTracks().map(({ kind }) => kind)).to.eql(['video']);
    const frames = receive(stream);
    await untilMoving(() => frames.at(-1));
    expect([frames.at(-1).width, frames.at(-1).height, colourAt(frames.at(-1))]).to.eql([96, 48, 'cyan']);
  });

  for (const [where, style] of Object.entries({
    'out of view': 'position: fixed; top: 300vh',
    hidden: 'display: none',
  })) {
    it(`goes on while the element is ${where}, until its last track is stopped`, async () => {
      const element = withCamera({ style });
      await element.decode();
      const [first, second] = [element.captureStream(), element.captureStream()];
      stopTracks(first);
      const frames = receive(second);
      await untilMoving(() => frames.at(-1));

      stopTracks(second);
      await sleep(400);
      const paints = watchPaints();
      await sleep(400);
      expect(paints).to.have.length(0);
      const later = receive(element.captureStream());
      await untilMoving(() => later.at(-1));
    });
  }

  it('goes on in a clone whose original has been stopped', async () => {
    const stream = withCamera().captureStream();
    const frames = receive(stream.clone());
    stopTracks(stream);
    await untilMoving(() => frames.at(-1));
  });

  it('starts a lazy element', async () => {
    const element = withCamera({ loading: 'lazy', style: 'position: fixed; top: 900vh' });
    await untilLastIs(receive(element.captureStream()), 'cyan');
  });

  it('follows an effect from CSS while the element is hidden', async () => {
    const element = withCamera({ style: 'display: none' });
    const frames = receive(element.captureStream());
    await untilLastIs(frames, 'cyan');
    element.style.setProperty('--picture-effect', 'hue-rotate(120deg) brightness(3)');
    await untilLastIs(frames, 'green');
  });

  it('carries each result of a still', async () => {
    const element = Object.assign(create({ effect: 'invert' }), {
      srcObject: toImageData(flat(64, 32, [255, 0, 0, 255])),
    });
    const frames = receive(element.captureStream());
    await sleep(200);
    for (const [effect, colour] of Object.entries({ none: 'red', 'invert blur(1)': 'cyan' })) {
      element.effect = effect;
      await untilLastIs(frames, colour);
    }
  });

  it('sends the last result of a still once more, as a busy browser may have dropped it', async () => {
    const element = Object.assign(create({ effect: 'invert' }), { srcObject: flat(56, 32, [255, 0, 0, 255]) });
    await element.decode();
    const frames = receive(element.captureStream());
    const { prototype } = CanvasRenderingContext2D;
    const { drawImage } = prototype;
    let repeats = 0;
    prototype.drawImage = function (image, ...rest) {
      if (image === this.canvas && image.width === 56) repeats++;
      drawImage.call(this, image, ...rest);
    };
    try {
      await until(() => repeats);
      await sleep(300);
    } finally {
      prototype.drawImage = drawImage;
    }
    expect(repeats).to.equal(1);
    await untilLastIs(frames, 'cyan');
  });

  it('carries a result that is large enough for a worker to paint', async () => {
    const element = withCamera({ width: 100 }, createCamera({ width: 2200, height: 2000 }));
    await element.decode();
    const frames = receive(element.captureStream());
    await untilLastIs(frames, 'cyan');
    expect(frames.at(-1).width).to.equal(2200);
  });
});

// Under `invert`, the red camera is cyan and the blue one yellow. Black stands in where there is no result.
describe('no unfiltered frame reaches the canvas or the captured stream', () => {
  function expectNoneUnfiltered(paints, frames) {
    expect(['cyan', 'yellow']).to.include.members(coloursOf(paints));
    expect(['cyan', 'yellow', 'black', 'nothing']).to.include.members(coloursOf(frames));
  }

  it('at the start', async () => {
    const paints = watchPaints();
    const frames = receive(withCamera().captureStream());
    await untilLastIs(frames, 'cyan');
    expectNoneUnfiltered(paints, frames);
  });

  it('while a mask is on its way', async () => {
    const element = withCamera({ effect: 'none' });
    const frames = receive(element.captureStream());
    await untilLastIs(frames, 'red');
    const { url, release } = await servePixels(flat(4, 4, [0, 0, 0, 255]), { hold: true });
    const paints = watchPaints();
    Object.assign(element, { effect: 'invert', mask: `url(${url})` });
    expect(shownPixels(element)).to.equal(null);
    await untilLastIs(frames, 'black');
    frames.length = 0;
    await release();
    await untilLastIs(frames, 'cyan');
    expectNoneUnfiltered(paints, frames);
  });

  it('on a change of source', async () => {
    const paints = watchPaints();
    const element = withCamera();
    const frames = receive(element.captureStream());
    await untilLastIs(frames, 'cyan');
    element.srcObject = createCamera({ colour: 'blue', width: 128 }).stream;
    await untilLastIs(frames, 'yellow');
    const video = element.appendChild(createVideo({ src: await clipUrl('count.webm'), loop: true }));
    element.srcObject = null;
    await video.play();
    await untilLastIs(frames, 'cyan');
    expectNoneUnfiltered(paints, frames);
  });

  it('on a bad effect', async () => {
    const paints = watchPaints();
    const element = withCamera();
    const frames = receive(element.captureStream());
    await untilLastIs(frames, 'cyan');
    element.effect = 'invret';
    await untilLastIs(frames, 'black');
    expect([element.error.code, shownPixels(element)]).to.eql(['invalid-effect', null]);
    await sleep(200);
    element.effect = 'invert';
    await untilLastIs(frames, 'cyan');
    expectNoneUnfiltered(paints, frames);
  });

  /** Runs first in a worker, which then gives so many results, and dies in place of the next. */
  const diesAfter = (results) => `() => {
    let count = 0;
    const post = postMessage.bind(globalThis);
    const isDoomed = (reply) => reply.result?.data && count++ >= ${results};
    globalThis.postMessage = (reply, options) => (isDoomed(reply) ? reportError('Out of memory') : post(reply, options));
  }`;

  async function withDyingWorkers(prelude) {
    const { view, create, configure, workers, escaped } = await openFrame({ prelude });
    configure({ workers: 1 });
    const paints = watchPaints(view);
    const element = create({ effect: 'invert' }, { srcObject: createCamera().stream });
    return { element, paints, frames: receive(element.captureStream()), workers, escaped };
  }

  it('when a worker dies, and the next takes over', async () => {
    const { element, paints, frames, workers, escaped } = await withDyingWorkers((index) => !index && diesAfter(5));
    await until(() => workers.length === 2);
    await untilMoving(() => frames.at(-1));
    expect([element.status, escaped]).to.eql(['ready', []]);
    expectNoneUnfiltered(paints, frames);
  });

  it('when all workers die', async () => {
    const { element, paints, frames, escaped } = await withDyingWorkers((index) => diesAfter(index ? 0 : 15));
    await until(() => element.status === 'error');
    await untilLastIs(frames, 'black');
    expect([element.error.code, shownPixels(element), escaped]).to.eql(['environment', null, []]);
    expect(coloursOf(paints)).to.eql(['cyan']);
    expectNoneUnfiltered(paints, frames);
  });
});
