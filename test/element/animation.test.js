import { expect } from '@open-wc/testing';
import { canvasOf, create, shownPixels } from '../support/element.js';
import { apng, gif } from '../support/files.js';
import { openFrame } from '../support/frame.js';
import { gifOf, image, loopCount } from '../support/gif.js';
import { flat, pixelAt } from '../support/pixels.js';
import { drawnPixels } from '../support/screen.js';
import { serve } from '../support/serve.js';
import { record, sleep, until } from '../support/waiting.js';

const COLOURS = [
  [10, 0, 0, 255],
  [20, 0, 0, 255],
  [30, 0, 0, 255],
];
/** The red of each frame under `invert`. */
const INVERTED = [245, 235, 225];
const looping = () => gif(4, 4, COLOURS, [40, 40, 40], 0);
const redOf = (element) => pixelAt(shownPixels(element), 0, 0)[0];

/** Lists the red, the time and the canvas of every frame that is painted on the page, until the test ends. */
function watchFrames(view = window) {
  const { prototype } = view.CanvasRenderingContext2D;
  const { putImageData } = prototype;
  const frames = [];
  prototype.putImageData = function (pixels, ...rest) {
    frames.push({ red: pixels.data[0], time: performance.now(), canvas: this.canvas });
    putImageData.call(this, pixels, ...rest);
  };
  restore = () => Object.assign(prototype, { putImageData });
  return frames;
}
let restore;
afterEach(() => restore?.());

async function expectStill(element) {
  await element.decode();
  await sleep(150);
  const frames = watchFrames(element.ownerDocument.defaultView);
  await sleep(250);
  restore();
  expect(frames).to.eql([]);
}

async function expectMoving(element) {
  const seen = new Set();
  await until(() => seen.add(redOf(element)).size === 3);
}

describe('an animated picture without ImageDecoder', () => {
  const removeWebCodecs = (scope = globalThis) => delete scope.ImageDecoder && delete scope.VideoFrame;
  /** Where the work is done: the frame's security policy, and the library's settings. */
  const HOSTS = {
    'the embedded worker': [],
    'the worker file': [undefined, { workerUrl: '/dist/picture-filter.worker.js' }],
    'the page': ["worker-src 'none'"],
  };

  async function openWithoutDecoder(policy, settings = {}) {
    const frame = await openFrame({ policy, prelude: () => removeWebCodecs });
    removeWebCodecs(frame.view);
    frame.configure(settings);
    return frame;
  }

  for (const [name, [policy, settings]] of Object.entries(HOSTS)) {
    it(`plays if it is a GIF, in ${name}`, async () => {
      const { view, create, workers, escaped } = await openWithoutDecoder(policy, settings);
      const frames = watchFrames(view);
      create({ src: (await serve(gif(4, 4, COLOURS, [300, 0, 20], 1))).url, effect: 'invert' });
      await until(() => frames.length >= 6);
      await sleep(200);
      expect(frames.map(({ red }) => red)).to.eql([...INVERTED, ...INVERTED]);
      expect(frames[2].time - frames[0].time).to.be.above(395);
      expect(workers.some(({ replies }) => replies.length)).to.equal(!policy);
      expect(escaped).to.eql([]);
    });
  }

  it('plays a damaged GIF up to the damage, and starts over', async () => {
    const { view, create } = await openWithoutDecoder();
    const frames = watchFrames(view);
    const blocks = [image(['0']), image(['1']), image(['22'], { codes: [4, 6, 6, 6] }), image(['2'])];
    const file = gifOf(1, 1, [...COLOURS, COLOURS[0]], loopCount(0), ...blocks);
    const element = create({ src: (await serve(new Blob([file]))).url });
    await until(() => frames.filter(({ red }) => red === 10).length === 3);
    expect(new Set(frames.map(({ red }) => red))).to.have.all.keys(10, 20);
    expect(element.status).to.equal('ready');
  });

  it('shows at least the first frame of a GIF whose code size is 1, where <img> does', async function () {
    const file = gifOf(
      2,
      1,
      COLOURS.slice(0, 2),
      loopCount(0),
      ...['11', '00'].map((row) => image([row], { minCodeSize: 1 })),
    );
    const { url } = await serve(new Blob([file]));
    const plain = Object.assign(new Image(), { src: url });
    const first = await plain.decode().then(
      () => pixelAt(drawnPixels(plain), 0, 0)[0],
      () => this.skip(),
    );
    const element = (await openWithoutDecoder()).create({ src: url, effect: 'invert', paused: '' });
    await element.decode();
    expect(redOf(element)).to.equal(255 - first);
  });

  /** The start of an animated WebP of 4×4, and a clip. Neither can be played here. */
  const OTHER_FORMATS = {
    'image/webp': async () => new Blob(['RIFF\x16\0\0\0WEBPVP8X\n\0\0\0\x02\0\0\0\x03\0\0\x03\0\0']),
    'video/mp4': async () => (await fetch('/test/clips/upright.mp4')).blob(),
  };
  for (const [type, makeFile] of Object.entries(OTHER_FORMATS)) {
    for (const [name, headers] of [
      ['cat.gif', {}],
      ['cat', { Vary: 'Accept' }],
    ]) {
      it(`asks again for the GIF where the server answers ${name} with ${type}`, async () => {
        const other = await serve(await makeFile(), { type, headers });
        const file = await serve(looping(), { name, headers, accepted: { 'image/webp': other.url } });
        const element = (await openWithoutDecoder()).create({ src: file.url, effect: 'invert' });
        await element.decode();
        await expectMoving(element);
        expect(await file.requests()).to.have.length(2);
      });
    }
  }

  it('shows its first frame, filtered, if it is an APNG', async () => {
    const { create } = await openWithoutDecoder();
    const stills = COLOURS.map((colour) => flat(4, 4, colour));
    const element = create({ src: (await serve(await apng(stills, [40, 40, 40]))).url, effect: 'invert' });
    await expectStill(element);
    expect(redOf(element)).to.equal(INVERTED[0]);
  });
});

describe('an animated picture', () => {
  const FILES = {
    'a GIF without a loop count once': [() => gif(4, 4, COLOURS, [20, 20, 20]), 1],
    'a GIF that repeats once twice': [() => gif(4, 4, COLOURS, [20, 20, 20], 1), 2],
    'an APNG of two plays twice': [
      () =>
        apng(
          COLOURS.map((colour) => flat(4, 4, colour)),
          [20, 20, 20],
          2,
        ),
      2,
    ],
  };
  for (const [name, [make, plays]] of Object.entries(FILES)) {
    it(`plays ${name}, filtered, with no event for a frame`, async function () {
      if (name.includes('APNG') && !globalThis.ImageDecoder) this.skip();
      const src = (await serve(await make())).url;
      const frames = watchFrames();
      const events = record(create({ src, effect: 'invert' }));
      await until(() => frames.length >= 3 * plays);
      await sleep(200);
      expect(frames.map(({ red }) => red)).to.eql(Array(plays).fill(INVERTED).flat());
      expect(events.types).to.eql(['picture-loaded', 'modified-picture-loaded']);
    });
  }

  it('holds each frame for its own time, and one that asks for none for 100 ms', async () => {
    const src = (await serve(gif(4, 4, COLOURS, [300, 0, 20]))).url;
    const frames = watchFrames();
    create({ src });
    await until(() => frames.length === 3);
    expect(frames[1].time - frames[0].time).to.be.above(295);
    expect(frames[2].time - frames[0].time).to.be.above(395);
  });

  it('rests while paused, takes a new effect on the frame that it holds, and goes on', async () => {
    const element = create({ src: (await serve(gif(4, 4, COLOURS, [20, 600, 20], 0))).url });
    await element.decode();
    await until(() => redOf(element) === 20);
    element.paused = true;
    element.effect = 'invert';
    await expectStill(element);
    expect([redOf(element), (await element.getImageData()).data[0]]).to.eql([235, 235]);
    const frames = watchFrames();
    element.paused = false;
    expect(await until(() => frames[0])).to.include({ red: 225 });
  });

  it('holds only a few decoded frames, however many it has', async function () {
    // It counts VideoFrames, which only an ImageDecoder makes.
    if (!globalThis.ImageDecoder) this.skip();
    function countOpenFrames() {
      const frames = new Set();
      const { decode } = ImageDecoder.prototype;
      ImageDecoder.prototype.decode = async function (options) {
        const result = await decode.call(this, options);
        frames.add(result.image);
        return result;
      };
      const post = postMessage.bind(globalThis);
      const countOpen = () => [...frames].filter(({ codedWidth }) => codedWidth).length;
      globalThis.postMessage = (reply, options) => post({ ...reply, openFrames: countOpen() }, options);
    }
    const { view, create, workers } = await openFrame({ prelude: () => countOpenFrames });
    const reds = Array.from({ length: 20 }, (_, index) => 10 * index);
    const src = (
      await serve(
        gif(
          4,
          4,
          reds.map((red) => [red, 0, 0]),
          Array(20).fill(20),
          0,
        ),
      )
    ).url;
    const frames = watchFrames(view);
    create({ src });
    await until(() => frames.length >= 40);
    expect(frames.slice(0, 40).map(({ red }) => red)).to.eql([...reds, ...reds]);
    expect(Math.max(...workers.flatMap(({ replies }) => replies.map(({ openFrames }) => openFrames)))).to.equal(1);
  });

  it('plays in order in each of many elements that are at different frames of one file', async () => {
    const reds = Array.from({ length: 24 }, (_, index) => 10 * index);
    const src = (
      await serve(
        gif(
          4,
          4,
          reds.map((red) => [red, 0, 0]),
          Array(24).fill(20),
          0,
        ),
      )
    ).url;
    const frames = watchFrames();
    const elements = [];
    while (elements.length < 10) {
      elements.push(create({ src }));
      await sleep(45);
    }
    const redsOf = (element) => frames.filter(({ canvas }) => canvas === canvasOf(element)).map(({ red }) => red);
    await until(() => elements.every((element) => redsOf(element).length >= 48));
    for (const element of elements) expect(redsOf(element).slice(0, 48)).to.eql([...reds, ...reds]);
  });

  it('rests out of view and out of the document', async () => {
    const element = create({ src: (await serve(looping())).url, style: 'position: absolute; top: 9000px' });
    await expectStill(element);
    element.style.top = '0';
    await expectMoving(element);
    element.remove();
    await expectStill(element);
    document.body.append(element);
    await expectMoving(element);
  });

  it('rests under prefers-reduced-motion', async () => {
    const { view, create } = await openFrame();
    const preference = Object.assign(new EventTarget(), { matches: true });
    const matchMedia = view.matchMedia.bind(view);
    view.matchMedia = (query) => (/prefers-reduced-motion: ?reduce/.test(query) ? preference : matchMedia(query));
    const element = create({ src: (await serve(looping())).url });
    await expectStill(element);
    Object.assign(preference, { matches: false }).dispatchEvent(new Event('change'));
    await expectMoving(element);
  });

  it('shows a file that ends early as far as it goes', async () => {
    // The cut falls within the pixels of the third frame.
    const src = (await serve(looping().slice(0, -30))).url;
    const frames = watchFrames();
    const element = create({ src, effect: 'invert' });
    const events = record(element);
    await element.decode();
    await sleep(400);
    const reds = () => frames.map(({ red }) => red);
    await until(() => reds().includes(INVERTED[0], 1));
    // Browsers differ in whether they give the third frame. Either way, the whole frames play, and it starts over.
    expect(reds().slice(0, 2)).to.eql(INVERTED.slice(0, 2));
    expect(INVERTED).to.include.members(reds());
    expect(events.types).to.eql(['picture-loaded', 'modified-picture-loaded']);
    expect(element.status).to.equal('ready');
  });
});

describe('an animated picture that is moved into another window', () => {
  it("keeps its timing by that window's timers, while those of its own are slowed down", async () => {
    const { view, create } = await openFrame();
    const element = create({ src: (await serve(looping())).url, effect: 'invert' });
    await element.decode();
    const other = await openFrame();
    other.view.document.body.append(element);
    await sleep(200);
    // In a hidden window, a timer with a delay may wait for a minute.
    const { setTimeout } = view;
    view.setTimeout = (callback, ms) => setTimeout(callback, ms > 20 ? 60_000 : ms);
    await sleep(200);
    await expectMoving(element);
  });
});
