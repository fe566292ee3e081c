import { expect } from '@open-wc/testing';
import { maxError } from '../support/accuracy.js';
import { create, expectSamePixels, shownPixels } from '../support/element.js';
import { jpeg, png } from '../support/files.js';
import { openFrame } from '../support/frame.js';
import { noise, paint, pixelAt } from '../support/pixels.js';
import { drawnPixels } from '../support/screen.js';
import { serve } from '../support/serve.js';
import { until } from '../support/waiting.js';

const ORIENTATIONS = [1, 2, 3, 4, 5, 6, 7, 8];
const grey = (level) => [level, level, level, 255];
const urlOf = async (file) => (await serve(await file)).url;

/** It stays out of the document: WebKitGTK draws a file that ends early only once. */
const imageOf = (src) =>
  new Promise((resolve, onerror) =>
    Object.assign(new Image(), { src, onerror, onload: ({ target }) => resolve(target) }),
  );

/** Attributes that show a picture at this many device pixels. */
const shownAt = (width, height) => ({
  resolution: 'display',
  style: `width: ${width / devicePixelRatio}px; height: ${height / devicePixelRatio}px`,
});

/** The root of the mean squared difference between the red of `pixels` and `levelAt(x, y)`, inside a margin. */
function rmsError(pixels, levelAt, margin = 0) {
  let [sum, count] = [0, 0];
  for (let y = margin; y < pixels.height - margin; y++) {
    for (let x = margin; x < pixels.width - margin; x++, count++)
      sum += (pixelAt(pixels, x, y)[0] - levelAt(x, y)) ** 2;
  }
  return Math.sqrt(sum / count);
}

/** Runs first in a worker. Each reply has the width of every decoding so far, and the most that ran at once. */
function watchesDecodings() {
  const widths = [];
  let [atOnce, mostAtOnce] = [0, 0];
  async function watch(decoding, widthOf) {
    mostAtOnce = Math.max(mostAtOnce, ++atOnce);
    const result = await decoding.finally(() => atOnce--);
    widths.push(widthOf(result));
    return result;
  }
  const { createImageBitmap: create, ImageDecoder: Decoder } = globalThis;
  globalThis.createImageBitmap = (source, options) =>
    source instanceof Blob ? watch(create(source, options), ({ width }) => width) : create(source, options);
  if (Decoder) {
    const { decode } = Decoder.prototype;
    Decoder.prototype.decode = function (options) {
      return watch(decode.call(this, options), ({ image }) => image.displayWidth);
    };
  }
  const post = postMessage.bind(globalThis);
  globalThis.postMessage = (reply, options) => post({ ...reply, widths, mostAtOnce }, options);
}

/** Each runs first in a worker, and spoils a shortcut. */
const SPOILERS = {
  'lacks ImageDecoder and VideoFrame': () => delete globalThis.ImageDecoder && delete globalThis.VideoFrame,
  'has an ImageDecoder that fails': () => {
    if (globalThis.ImageDecoder) ImageDecoder.prototype.decode = () => Promise.reject(new Error('No'));
  },
  'has an ImageDecoder that gives other sizes and colours': () => {
    const init = { format: 'BGRX', codedWidth: 6, codedHeight: 6, timestamp: 0 };
    const decode = async () => ({ image: new VideoFrame(new Uint8Array(144), init) });
    if (globalThis.ImageDecoder) ImageDecoder.prototype.decode = decode;
  },
  'has a VideoFrame that cannot be copied': () => {
    if (globalThis.VideoFrame) VideoFrame.prototype.copyTo = () => Promise.reject(new Error('No'));
  },
};

describe('a picture at its own size', () => {
  const picture = noise(203, 101);

  for (const orientation of ORIENTATIONS) {
    it(`has the very bytes of <img>, as a JPEG in orientation ${orientation}`, async () => {
      const src = await urlOf(jpeg(picture, orientation));
      expectSamePixels(await create({ src }).getImageData(), drawnPixels(await imageOf(src)));
    });
  }

  for (const [name, prelude] of Object.entries(SPOILERS)) {
    it(`has those bytes too where the worker ${name}`, async () => {
      const { create } = await openFrame({ prelude: () => prelude });
      for (const src of [await urlOf(jpeg(picture)), await urlOf(png(picture))]) {
        expectSamePixels(await create({ src }).getImageData(), drawnPixels(await imageOf(src)));
      }
    });
  }
});

describe('a picture that is shown small', () => {
  // Neither side is a multiple of 2, so a reduced JPEG has a last column and row that it fills only in part.
  const [WIDTH, HEIGHT] = [801, 609];
  /** Waves that are long at every size tested, but steep enough to show a shift by a part of a pixel. */
  const waves = (u, v) => 128 + 60 * Math.sin(25 * u) + 60 * Math.sin(19 * v + 1);
  const stored = paint(WIDTH, HEIGHT, (x, y) => grey(waves((x + 0.5) / WIDTH, (y + 0.5) / HEIGHT)));
  /** Where in the stored picture each orientation finds a point. */
  const STORED_AT = [
    (u, v) => [u, v],
    (u, v) => [1 - u, v],
    (u, v) => [1 - u, 1 - v],
    (u, v) => [u, 1 - v],
    (u, v) => [v, u],
    (u, v) => [v, 1 - u],
    (u, v) => [1 - v, 1 - u],
    (u, v) => [1 - v, u],
  ];

  async function expectWaves(element, orientation) {
    const pixels = await element.getImageData();
    const levelAt = (x, y) => waves(...STORED_AT[orientation - 1]((x + 0.5) / pixels.width, (y + 0.5) / pixels.height));
    // Averaging flattens the waves by up to a level. Half a pixel's shift would give 6 and more.
    expect(rmsError(pixels, levelAt, 1), `at ${pixels.width} px`).to.be.below(2);
    expectSamePixels(shownPixels(element), pixels);
  }

  for (const orientation of ORIENTATIONS) {
    it(`lies where it should, as a JPEG in orientation ${orientation}`, async () => {
      const src = await urlOf(jpeg(stored, orientation));
      const upright = (size) => (orientation < 5 ? size : size.reverse());
      for (const size of [
        [500, 380],
        [360, 274],
        [180, 137],
        [96, 73],
      ]) {
        const element = create({ src, ...shownAt(...upright(size)) });
        await expectWaves(element, orientation);
        expect([element.naturalWidth, element.naturalHeight]).to.eql(upright([WIDTH, HEIGHT]));
      }
    });
  }

  for (const [name, prelude] of Object.entries(SPOILERS)) {
    it(`lies there too where the worker ${name}`, async () => {
      const { create } = await openFrame({ prelude: () => prelude });
      await expectWaves(create({ src: await urlOf(jpeg(stored)), ...shownAt(180, 137) }), 1);
    });
  }

  for (const [name, attributes, parentStyle] of [
    ['both sides', { width: 160, height: 120 }, ''],
    ['a width', { width: 160 }, ''],
    ['a height', { height: 120 }, ''],
    ['a narrow parent', {}, 'width: 160px'],
  ]) {
    it(`is decoded once, and small where the browser can, if it has ${name}`, async () => {
      const { create, view, workers } = await openFrame({ prelude: () => watchesDecodings });
      view.document.body.style.cssText = parentStyle;
      const element = create({ src: await urlOf(jpeg(stored)), resolution: 'display', effect: 'blur', ...attributes });
      for (const radius of [1, 2]) await Object.assign(element, { radius }).decode();
      const widths = workers.flatMap(({ replies }) => replies.at(-1).widths);
      expect(widths).to.have.length(1);
      if (view.ImageDecoder) expect(widths[0]).to.be.within(160 * devicePixelRatio, 320 * devicePixelRatio);
    });
  }

  it('has the same pixels whichever size it had before', async () => {
    const file = await jpeg(noise(WIDTH, HEIGHT));
    const expected = await create({ src: await urlOf(file), ...shownAt(180, 137) }).getImageData();
    for (const before of [{}, shownAt(60, 45), shownAt(700, 500)]) {
      const element = create({ src: await urlOf(file), ...before });
      await element.decode();
      const { resolution, style } = shownAt(180, 137);
      Object.assign(element, { style, resolution });
      expectSamePixels(await element.getImageData(), expected);
    }
  });

  for (const [kind, encode] of Object.entries({ JPEG: jpeg, PNG: png })) {
    it(`turns stripes that are too fine to show into grey, as a ${kind}`, async () => {
      const src = await urlOf(encode(paint(1600, 400, (x) => grey(127.5 + 127.5 * Math.sin(2.5 * x)))));
      for (const width of [50, 190, 380]) {
        const pixels = await create({ src, ...shownAt(width, 50) }).getImageData();
        // Sampling without averaging would give 50 to 90.
        expect(
          rmsError(pixels, () => 127.5, 1),
          `at ${width} px`,
        ).to.be.below(20);
      }
    });
  }

  it('takes no colour from its transparent pixels', async () => {
    const src = await urlOf(png(paint(640, 640, (x) => (x % 2 ? [255, 200, 0, 255] : [0, 0, 255, 0]))));
    const pixels = await create({ src, ...shownAt(80, 80) }).getImageData();
    expect(
      maxError(
        pixels,
        paint(80, 80, () => [255, 200, 0, 128]),
      ),
    ).to.be.at.most(1);
  });

  it('has no seam where it is read in several tiles', async () => {
    const src = await urlOf(png(paint(1500, 1500, (x, y) => grey(127.5 + 120 * Math.sin((y + 0.5) / 8)))));
    const pixels = await create({ src, ...shownAt(1100, 1100) }).getImageData();
    const expected = paint(1100, 1100, (x, y) => grey(127.5 + 120 * Math.sin((((y + 0.5) / 11) * 15) / 8)));
    expect(maxError(pixels, expected)).to.be.at.most(3);
  });

  it('shows its first part where it is a JPEG that ends early, and below it what it shows at its own size', async () => {
    const whole = await jpeg(stored);
    const src = await urlOf(whole.slice(0, whole.size >> 1));
    const small = await create({ src, ...shownAt(180, 137) }).getImageData();
    expect(pixelAt(small, 90, 9)[0]).to.be.closeTo(waves(90.5 / 180, 9.5 / 137), 4);
    expect(pixelAt(small, 90, 130)).to.eql(pixelAt(drawnPixels(await imageOf(src)), 400, 580));
  });

  it('is decoded in turn with other large ones when all are resized', async () => {
    const { create, workers } = await openFrame({ prelude: () => watchesDecodings });
    const file = await jpeg(paint(1700, 1200, () => grey(90)));
    const elements = [];
    while (elements.length < 8) elements.push(create({ src: await urlOf(file), ...shownAt(34, 24) }));
    await Promise.all(elements.map((element) => element.decode()));
    for (const element of elements) Object.assign(element, shownAt(510, 360));
    await until(() => elements.every((element) => shownPixels(element).width === 510));
    expect(Math.max(...workers.map(({ replies }) => replies.at(-1).mostAtOnce))).to.equal(1);
  });
});
