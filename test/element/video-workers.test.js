import { expect } from '@open-wc/testing';
import { configure } from '../../src/index.ts';
import { isFirefox, isWebKit } from '../../src/workers/browser.ts';
import { copyPlanes } from '../../src/workers/host/copy-planes.ts';
import { create } from '../support/element.js';
import { INVERTING_CUBE, maskOf, watchPosts } from '../support/masks.js';
import { noise, pixelAt } from '../support/pixels.js';
import { drawnPixels } from '../support/screen.js';
import { clipUrl, colourAt, createCamera, createVideo, numberOf, quartersOf, watchPaints } from '../support/video.js';
import { until } from '../support/waiting.js';

const half = (isLeft) => maskOf({ width: 64, height: 2 }, (x) => x < 32 === isLeft);
const sides = (pixels, y) => [0.2, 0.8].map((x) => colourAt(pixels, x, y)).join(' ');

/** Gives the frames of that width that have been painted. The last test's element may still finish one of its own. */
function watchFrames(width) {
  const paints = watchPaints();
  return () => paints.filter((pixels) => pixels.width === width);
}

afterEach(() => configure({ workers: null }));

describe('a heavy effect on a video', () => {
  for (const [name, properties, expected, width] of [
    ['mask', { effect: 'median(10) invert', mask: half(true) }, 'cyan red', 640],
    ['table', { effect: 'median(10) lut', table: INVERTING_CUBE }, 'cyan cyan', 656],
  ]) {
    it(`is shared between two workers though it has a ${name}`, async () => {
      configure({ workers: 2 });
      const [posts, frames] = [watchPosts(), watchFrames(width)];
      const { stream } = createCamera({ width, height: 480, isNumbered: false });
      Object.assign(create(), properties, { srcObject: stream });
      await until(() => frames().length > 5 && posts.filter(({ type }) => type === 'band').length > 3);
      // The top is one worker's band, and the bottom the other's.
      for (const pixels of frames()) expect([sides(pixels, 0.1), sides(pixels, 0.9)]).to.eql([expected, expected]);
    });
  }

  it('shows its frames in order', async () => {
    configure({ workers: 2 });
    const frames = watchFrames(672);
    const { stream } = createCamera({ width: 672, height: 480 });
    Object.assign(create(), { effect: 'median(10) lut', table: INVERTING_CUBE, srcObject: stream });
    await until(() => frames().length > 5);
    const numbers = frames().map((pixels) => numberOf(pixels));
    expect(numbers).to.eql(numbers.toSorted((a, b) => a - b));
    expect(numbers.at(-1)).to.be.above(numbers[0]);
  });
});

describe('a large video with a new mask for each frame', () => {
  it('is painted by a worker, and shows each mask when decode() resolves', async function () {
    if (isFirefox() || isWebKit()) this.skip();
    const { stream } = createCamera({ width: 960, height: 540, isNumbered: false });
    const element = Object.assign(create({ effect: 'invert' }), { srcObject: stream });
    const paints = watchPaints();
    for (let frame = 0; frame < 50; frame++) {
      if (frame === 40) paints.length = 0;
      element.mask = half(frame % 2 === 0);
      await element.decode();
      const shown = drawnPixels(element.shadowRoot.querySelector('canvas'));
      expect(sides(shown, 0.5), `frame ${frame}`).to.equal(frame % 2 ? 'red cyan' : 'cyan red');
    }
    expect(paints).to.have.length(0);
  });
});

describe('a clip that has played for a while', () => {
  for (const [name, expected] of Object.entries({
    'upright.mp4': 'red blue green white',
    'turned-90.mp4': 'green red white blue',
    'turned-180.mp4': 'white green blue red',
  })) {
    it(`stays upright, in the colours of the browser's own drawing: ${name}`, async () => {
      const video = createVideo({ src: await clipUrl(name) });
      const element = create({ effect: 'none' });
      element.append(video);
      await element.decode();
      const drawn = drawnPixels(video, video.videoWidth, video.videoHeight);
      const frames = watchFrames(drawn.width);
      const posts = watchPosts();
      // WebKit reports no frames after the first round of so short a loop.
      video.onended = () => video.play();
      await video.play();
      await until(() => frames().length > 30);
      video.onended = null;
      // There a frame has lost the clip's rotation, so only those of an upright clip may go to a worker undrawn.
      if (isWebKit()) expect(posts.some(({ hasVideoFrame }) => hasVideoFrame)).to.equal(name === 'upright.mp4');
      for (const pixels of frames()) {
        expect(quartersOf(pixels)).to.equal(expected);
        for (const [x, y] of [
          [1, 1],
          [3, 1],
          [1, 3],
          [3, 3],
        ]) {
          const [ours, theirs] = [pixels, drawn].map((each) =>
            pixelAt(each, (x * each.width) / 4, (y * each.height) / 4),
          );
          ours.forEach((level, channel) => expect(level).to.be.closeTo(theirs[channel], 3));
        }
      }
    });
  }
});

describe("a frame's planes", () => {
  for (const [matrix, red, blue] of [
    ['bt709', 0.2126, 0.0722],
    ['smpte170m', 0.299, 0.114],
  ]) {
    for (const fullRange of [false, true]) {
      it(`become the colours of ${matrix} in ${fullRange ? 'full' : 'limited'} range`, async () => {
        // An odd size, in rows with room to spare.
        const [width, height, stride] = [7, 5, 8];
        const { data } = noise(30, 1, { translucent: true });
        const layout = [0, 40, 64].map((offset) => ({ offset, stride }));
        const copyTo = async (planes) => (planes.set(data), layout);
        const into = new Uint8ClampedArray(4 * width * height);
        await copyPlanes({ visibleRect: { width, height }, colorSpace: { matrix, fullRange }, copyTo }, into);
        for (let i = 0; i < width * height; i++) {
          const [x, y] = [i % width, Math.floor(i / width)];
          const luma = fullRange ? data[stride * y + x] : ((data[stride * y + x] - 16) * 255) / 219;
          const [u, v] = [40, 64].map(
            (start) => (data[start + stride * (y >> 1) + (x >> 1)] - 128) * (fullRange ? 1 : 255 / 224),
          );
          const [r, b] = [luma + 2 * (1 - red) * v, luma + 2 * (1 - blue) * u];
          [r, (luma - red * r - blue * b) / (1 - red - blue), b, 255].forEach((level, channel) =>
            expect(into[4 * i + channel]).to.be.closeTo(Math.min(Math.max(level, 0), 255), 0.51),
          );
        }
      });
    }
  }
});
