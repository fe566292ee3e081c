import { expect } from '@open-wc/testing';
import { configure } from '../../src/index.ts';
import { isFirefox, isWebKit } from '../../src/workers/browser.ts';
import { create } from '../support/element.js';
import { INVERTING_CUBE, maskOf, watchPosts } from '../support/masks.js';
import { drawnPixels } from '../support/screen.js';
import { colourAt, createCamera, numberOf, watchPaints } from '../support/video.js';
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
