import { expect } from '@open-wc/testing';
import { maxError } from '../support/accuracy.js';
import { create, expectSamePixels, mount, shownPixels } from '../support/element.js';
import { openFrame } from '../support/frame.js';
import { maskOf } from '../support/masks.js';
import { flat, makeStep, pixelAt } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { drawnPixels } from '../support/screen.js';
import { serve } from '../support/serve.js';
import {
  clipFile,
  clipUrl,
  colourAt,
  createCamera,
  createVideo,
  numberOf,
  quartersOf,
  receive,
  seekTo,
  stopTracks,
  untilMoving,
  watchPaints,
} from '../support/video.js';
import { record, sleep, until } from '../support/waiting.js';

const shownNumber = (element) => shownPixels(element) && numberOf(shownPixels(element));
const expectMoving = (element) => untilMoving(() => shownPixels(element));

async function expectResting() {
  await sleep(400);
  const paints = watchPaints();
  await sleep(400);
  expect(paints).to.have.length(0);
}

/** An element under `invert`, with a clip as its child. */
async function withChild(name, properties, attributes) {
  const video = createVideo({ src: await clipUrl(name), ...properties });
  const element = create({ effect: 'invert', ...attributes });
  element.append(video);
  return { element, video };
}

function withSource(srcObject, attributes) {
  return Object.assign(create({ effect: 'invert', ...attributes }), { srcObject });
}

/** Runs first in a worker. Each result then takes as long as five of the camera's frames. */
function isSlow() {
  const post = postMessage.bind(globalThis);
  globalThis.postMessage = (reply, options) => setTimeout(post, reply.type === 'done' ? 200 : 0, reply, options);
}

async function withSlowWorkers(srcObject) {
  const { create, view } = await openFrame({ prelude: () => isSlow });
  return { element: create({ effect: 'invert' }, { srcObject }), view };
}

describe('a child <video>', () => {
  it('autoplays, is filtered frame by frame, and fires its events once', async () => {
    const { url } = await serve(await clipFile('count.webm'), { name: 'count.webm' });
    const element = create({ effect: 'invert' }, `<video src="${url}" autoplay muted loop playsinline></video>`);
    const events = record(element);
    let loads = 0;
    element.addEventListener('load', () => loads++);
    await expectMoving(element);
    expect(colourAt(shownPixels(element))).to.equal('cyan');
    expect(events.types).to.eql(['picture-loaded', 'modified-picture-loaded']);
    expect(events[0].detail).to.eql({ src: url, width: 96, height: 48 });
    expect([loads, element.status, element.currentSrc]).to.eql([1, 'ready', url]);
    expect([element.offsetWidth, element.offsetHeight]).to.eql([96, 48]);

    element.effect = 'hue-rotate(120deg)';
    await element.decode();
    await expectMoving(element);
    expect(events.types.slice(2)).to.eql(['modified-picture-loaded']);
  });

  it('cannot be seen or pointed at, whatever the page says of it', async () => {
    const { element, video } = await withChild('count.webm', { controls: true });
    video.style.cssText = 'opacity: 1 !important; position: fixed !important; z-index: 9';
    await element.decode();
    expect(getComputedStyle(video.assignedSlot).opacity).to.equal('0');
    const { x, y } = element.getBoundingClientRect();
    expect(document.elementFromPoint(x + 9, y + 9)).to.equal(element);
  });

  it('reserves the space of its width and height', async () => {
    const element = create({}, '<video width="200" height="100" src="never.webm" preload="none"></video>');
    await element.updateComplete;
    expect([element.status, element.offsetWidth, element.offsetHeight]).to.eql(['loading', 200, 100]);
  });

  it('shows its first frame, and not its poster, with preload="metadata"', async () => {
    const { element } = await withChild('count.webm', { preload: 'metadata', poster: '/demo/sample.jpg' });
    expect(colourAt(await element.getImageData())).to.equal('cyan');
  });

  it('follows seeking while it rests, and does no work in between', async () => {
    const { element, video } = await withChild('count.webm');
    await element.decode();
    expect(shownNumber(element)).to.equal(0);
    for (const frame of [27, 4, 39]) {
      await seekTo(video, frame);
      await until(() => shownNumber(element) === frame);
    }
    expect(video.paused).to.equal(true);
    await expectResting();
  });

  it('gives the frame that was sought, when it is read as soon as the seek ends', async () => {
    const { element, video } = await withChild('count.webm');
    await element.decode();
    for (let round = 1; round <= 20; round++) {
      const frame = (round * 17) % 40;
      await seekTo(video, frame);
      const drawn = numberOf(drawnPixels(video, 96, 48), 'white');
      // WebKit may itself still have the frame before.
      expect(numberOf(await element.getImageData())).to.be.oneOf([frame, drawn]);
    }
  });

  it('is empty while its <source> awaits a lazy-loading script', async () => {
    const element = create({}, '<video muted><source data-src="later.webm"></video>');
    await sleep(400);
    expect(element.status).to.equal('empty');
  });

  it('shows the last frame of a clip that has ended', async () => {
    const { element, video } = await withChild('count.webm');
    await seekTo(video, 35);
    await video.play();
    await until(() => video.ended && shownNumber(element) === 39);
    await expectResting();
  });

  const CHANGES = {
    'a new src': (video, url) => (video.src = url),
    'a new <source> and load()': (video, src) => {
      video.removeAttribute('src');
      video.append(Object.assign(document.createElement('source'), { src }));
      video.load();
    },
    'another child': (video, src) => video.replaceWith(createVideo({ src })),
  };
  for (const [change, apply] of Object.entries(CHANGES)) {
    it(`takes ${change} as a new source`, async () => {
      const { element, video } = await withChild('count.webm');
      await element.decode();
      const events = record(element);
      const url = await clipUrl('turned-90.mp4');
      apply(video, url);
      await until(() => events.length === 2);
      await sleep(200);
      expect(events.types).to.eql(['picture-loaded', 'modified-picture-loaded']);
      expect([element.currentSrc, element.naturalWidth, element.naturalHeight]).to.eql([url, 48, 96]);
    });
  }

  it('is empty until the page gives it a stream, and again when that is taken away', async () => {
    const element = create({ effect: 'invert' });
    const video = element.appendChild(createVideo({ autoplay: true }));
    await sleep(50);
    expect(element.status).to.equal('empty');
    video.srcObject = createCamera().stream;
    await expectMoving(element);
    video.srcObject = null;
    await until(() => element.status === 'empty');
    expect(shownPixels(element)).to.equal(null);
  });

  it("gives way to the element's own src, and is then not laid out", async () => {
    const { element, video } = await withChild('count.webm', {}, { src: '/demo/sample.jpg' });
    await element.decode();
    expect(element.currentSrc).to.match(/sample\.jpg$/);
    expect(video.assignedSlot).to.equal(null);
  });
});

describe('the frames of a video', () => {
  const UPRIGHT = {
    'upright.mp4': [96, 48, 'red blue green white'],
    'turned-90.mp4': [48, 96, 'green red white blue'],
    'turned-180.mp4': [96, 48, 'white green blue red'],
    'turned-270.mp4': [48, 96, 'blue white red green'],
    'wide.webm': [192, 48, 'red blue green white'],
  };
  for (const [name, expected] of Object.entries(UPRIGHT)) {
    it(`of ${name} are upright and in shape`, async () => {
      const { element } = await withChild(name, {}, { effect: 'blur(1)' });
      const pixels = await element.getImageData();
      expect([pixels.width, pixels.height, quartersOf(pixels)]).to.eql(expected);
    });
  }

  it("have the colours and the alpha of the browser's own drawing", async () => {
    for (const name of ['upright.mp4', 'half-clear.webm']) {
      const { element, video } = await withChild(name, {}, { effect: 'none' });
      const [ours, drawn] = [await element.getImageData(), drawnPixels(video, 96, 48)];
      for (const [x, y] of [
        [24, 12],
        [72, 12],
        [24, 36],
        [72, 36],
      ]) {
        pixelAt(drawn, x, y).forEach((level, channel) => expect(pixelAt(ours, x, y)[channel]).to.be.closeTo(level, 2));
      }
    }
  });

  it('are filtered exactly as a still is', async () => {
    const { element } = await withChild('upright.mp4', {}, { effect: 'none' });
    const frame = await element.getImageData();
    element.effect = 'blur(5)';
    expect(maxError(await element.getImageData(), reference(frame, makeStep({ kind: 'box', radius: 5 })))).to.equal(0);
  });

  it('are filtered at the size shown, with resolution="display"', async () => {
    const { element, video } = await withChild('count.webm', { loop: true }, { resolution: 'display', width: 48 });
    await video.play();
    await expectMoving(element);
    expect(shownPixels(element).width).to.equal(48 * devicePixelRatio);
    expect(colourAt(shownPixels(element))).to.equal('cyan');
  });

  it('are read back as they are on show, while it plays', async () => {
    const element = withSource(createCamera().stream);
    await expectMoving(element);
    for (let round = 0; round < 5; round++) {
      const [shown, read] = await Promise.all([
        element.decode().then(() => shownPixels(element)),
        element.getImageData(),
      ]);
      expectSamePixels(read, shown);
      await sleep(30);
    }
    expect(colourAt(drawnPixels(await createImageBitmap(await element.toBlob())))).to.equal('cyan');
  });

  it('are dropped under a slow effect, one job at a time, and promises still settle', async () => {
    const camera = createCamera();
    const { element, view } = await withSlowWorkers(camera.stream);
    await element.decode();
    const paints = watchPaints(view);
    const first = camera.frame;
    await until(() => paints.length >= 4);
    expect(camera.frame - first).to.be.above(paints.length);
    expect(colourAt(await element.getImageData())).to.equal('cyan');

    camera.colour = 'blue';
    await sleep(300);
    // At most the job that is under way still has an old frame.
    const count = paints.length;
    await until(() => paints.length >= count + 2);
    expect(colourAt(paints[count + 1])).to.equal('yellow');
  });

  it('can be read back under a slow effect, though new masks never stop coming', async () => {
    const { element } = await withSlowWorkers(createCamera().stream);
    const timer = setInterval(() => (element.mask = maskOf({ width: 2, height: 1 }, (x) => x === 0)), 5);
    try {
      await until(() => shownPixels(element));
      expect(colourAt(await element.getImageData(), 0.1)).to.equal('cyan');
    } finally {
      clearInterval(timer);
    }
  });

  it('go on, and obey each change, when a large video has played for a while', async () => {
    const camera = createCamera({ width: 1000, height: 600 });
    const element = withSource(camera.stream, { effect: 'none' });
    await element.decode();
    // By then a worker may paint the canvas.
    const start = camera.frame;
    await until(() => camera.frame > start + 60);
    await expectMoving(element);
    element.effect = 'invert';
    expect(shownPixels(element)).to.equal(null);
    await element.decode();
    expect(colourAt(shownPixels(element))).to.equal('cyan');
    await until(() => camera.frame > start + 130);
    camera.colour = 'blue';
    await until(() => colourAt(shownPixels(element)) === 'yellow');
    const frames = receive(element.captureStream());
    await untilMoving(() => frames.at(-1));
    expect(colourAt(frames.at(-1))).to.equal('yellow');
  });

  it('go on under a new mask for each', async () => {
    const element = withSource(createCamera().stream);
    const size = { width: 16, height: 8 };
    let isLeft = true;
    // The stripes at the top are always inverted.
    const setMask = () => (element.mask = maskOf(size, (x, y) => y < 4 || x < 8 === isLeft));
    const timer = setInterval(setMask, 30);
    setMask();
    try {
      for (const expected of ['cyan red', 'red cyan']) {
        await until(() => quartersOf(shownPixels(element)).endsWith(expected));
        await expectMoving(element);
        isLeft = false;
      }
    } finally {
      clearInterval(timer);
    }
  });
});

describe('a video as srcObject', () => {
  it('is left to the page to play, and is not touched when the element goes', async () => {
    const video = createVideo({ src: await clipUrl('count.webm'), loop: true });
    const element = withSource(video);
    await element.decode();
    expect(video.paused).to.equal(true);
    await video.play();
    await expectMoving(element);
    element.srcObject = null;
    element.remove();
    await sleep(300);
    expect([video.paused, video.readyState >= 2]).to.eql([false, true]);
  });

  it('can feed several elements', async () => {
    const video = mount(createVideo({ src: await clipUrl('count.webm'), loop: true, autoplay: true }));
    const [inverted, plain] = [withSource(video), withSource(video, { effect: 'blur(1)' })];
    await Promise.all([expectMoving(inverted), expectMoving(plain)]);
    expect([inverted, plain].map((element) => colourAt(shownPixels(element)))).to.eql(['cyan', 'red']);
  });
});

describe('a MediaStream as srcObject', () => {
  it('plays by itself, and follows a new size', async () => {
    const camera = createCamera();
    const element = withSource(camera.stream);
    const events = record(element);
    await expectMoving(element);
    expect(element.currentSrc).to.equal('');
    Object.assign(camera.canvas, { width: 120, height: 80 });
    await until(() => element.offsetWidth === 120);
    await expectMoving(element);
    expect([element.naturalHeight, shownPixels(element).height, element.offsetHeight]).to.eql([80, 80, 80]);
    expect(events.types).to.eql(['picture-loaded', 'modified-picture-loaded', 'modified-picture-loaded']);
  });

  it('holds its frame while paused, also through a change of effect', async () => {
    const camera = createCamera();
    const element = withSource(camera.stream);
    await expectMoving(element);
    element.paused = true;
    await expectResting();
    const held = shownNumber(element);
    camera.colour = 'blue';
    await sleep(200);
    element.effect = 'invert blur(1)';
    const pixels = await element.getImageData();
    expect([numberOf(pixels), colourAt(pixels)]).to.eql([held, 'cyan']);
    element.paused = false;
    await until(() => colourAt(shownPixels(element)) === 'yellow');
  });

  it('does no work out of view, and goes on in view', async () => {
    const element = withSource(createCamera().stream);
    await expectMoving(element);
    element.style.cssText = 'position: fixed; top: 300vh';
    await expectResting();
    element.style.cssText = '';
    await expectMoving(element);
  });

  it('goes on after it has been out of the document', async () => {
    const element = withSource(createCamera().stream);
    await expectMoving(element);
    element.remove();
    await expectResting();
    mount(element);
    await expectMoving(element);
  });

  it('leaves the last frame when its track ends, for a later effect too', async () => {
    const { stream } = createCamera();
    const element = withSource(stream);
    await expectMoving(element);
    stopTracks(stream);
    await expectResting();
    expect([element.status, colourAt(shownPixels(element))]).to.eql(['ready', 'cyan']);
    element.effect = 'blur(1)';
    expect(colourAt(await element.getImageData())).to.equal('red');
  });

  it('is empty without tracks, and follows those that are added or exchanged', async () => {
    const stream = new MediaStream();
    const element = withSource(stream);
    const events = record(element);
    await sleep(300);
    expect(element.status).to.equal('empty');
    const [first, second] = ['red', 'blue'].map((colour) => createCamera({ colour }).stream.getTracks()[0]);
    stream.addTrack(first);
    await expectMoving(element);
    first.stop();
    stream.removeTrack(first);
    await sleep(400);
    expect(colourAt(shownPixels(element))).to.equal('cyan');
    stream.addTrack(second);
    await until(() => colourAt(shownPixels(element)) === 'yellow');
    await expectMoving(element);
    expect(events.types).not.to.include('picture-error');
  });

  it('may be wholly transparent', async () => {
    const { stream } = createCamera({ colour: 'transparent', isNumbered: false });
    const result = await withSource(stream, { effect: 'blur(1)' }).getImageData();
    expectSamePixels(result, flat(96, 48, [0, 0, 0, 0]));
  });

  it('is never stopped by the element', async () => {
    const { stream } = createCamera();
    const element = withSource(stream);
    await element.decode();
    element.srcObject = null;
    element.remove();
    await sleep(300);
    expect(stream.getTracks().map(({ readyState }) => readyState)).to.eql(['live']);
  });

  it('moves in a browser without requestVideoFrameCallback or VideoFrame', async () => {
    const removed = [
      [HTMLVideoElement.prototype, 'requestVideoFrameCallback'],
      [window, 'VideoFrame'],
    ].map(([owner, name]) => [owner, name, Object.getOwnPropertyDescriptor(owner, name)]);
    for (const [owner, name] of removed) delete owner[name];
    try {
      const element = withSource(createCamera().stream);
      await expectMoving(element);
      element.remove();
      await expectResting();
    } finally {
      for (const [owner, name, descriptor] of removed) Object.defineProperty(owner, name, descriptor);
    }
  });
});
