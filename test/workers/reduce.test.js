import { expect } from '@open-wc/testing';
import { toSteps } from '../../src/effects/to-steps.ts';
import { Workspace } from '../../src/engine/rows/workspace.ts';
import { releaseWorkspace, takeWorkspace } from '../../src/engine/run/backend.ts';
import { blockMeans } from '../../src/engine/run/block-means.ts';
import { ReducedCopy } from '../../src/workers/host/reduce.ts';
import { computeBand, filterSteps } from '../../src/workers/host/shared-filter.ts';
import { expectSameBytes } from '../engine/support.js';
import { flat, noise, pixelAt } from '../support/pixels.js';

const pace = async () => {};
const reduce = (pixels, size) => new ReducedCopy(size).finish(pixels, pace);

/** The mean of a square, with the colours weighted by alpha. */
function meanOf(pixels, left, top, side) {
  const block = Array.from({ length: side * side }, (_, at) =>
    pixelAt(pixels, left + (at % side), top + Math.floor(at / side)),
  );
  const alpha = block.reduce((sum, pixel) => sum + pixel[3], 0);
  const colour = (channel) => block.reduce((sum, pixel) => sum + pixel[channel] * pixel[3], 0) / alpha || 0;
  return [colour(0), colour(1), colour(2), alpha / block.length];
}

describe('reducing pixels for the screen', () => {
  for (const side of [2, 16, 32]) {
    for (const translucent of [false, true]) {
      it(`gives the mean of each ${translucent ? 'translucent' : 'opaque'} block of ${side}×${side}`, async () => {
        const source = noise(5 * side, 3 * side, { translucent });
        const reduced = await reduce(source, { width: 5, height: 3 });
        const expected = Array.from({ length: 15 }, (_, at) =>
          meanOf(source, (at % 5) * side, Math.floor(at / 5) * side, side),
        );
        expected.flat().forEach((level, at) => expect(reduced[at]).to.be.closeTo(level, 0.5 + 1e-9));
      });
    }
  }

  it('keeps white white, where the blocks are uneven or fill their sums', async () => {
    for (const [width, height] of [
      [37, 23],
      [2 * 257, 2],
      [2 * 258, 2],
    ]) {
      const reduced = await reduce(flat(width, height, [255, 255, 255, 255]), { width: 2, height: 2 });
      expect([...reduced]).to.eql(Array(16).fill(255));
    }
  });

  it('gives the same bytes with and without SIMD, for blocks of every size', () => {
    const simd = takeWorkspace();
    expect(simd.isSimd).to.equal(true);
    const compare = ({ data }, borders) => {
      const [withSimd, without] = [simd, new Workspace()].map((workspace) => {
        const means = new Int32Array(borders.length - 1);
        blockMeans(new Int32Array(data.buffer), borders, means, workspace);
        return means.join();
      });
      expect(withSimd).to.equal(without);
    };
    for (let height = 1; height <= 17; height++) {
      for (let width = 1; width <= 17; width++) {
        // The blocks are `width` and one more pixels wide in turn.
        const borders = Int32Array.from({ length: 41 }, (_, block) => block * width + (block >> 1));
        const pixels = noise(borders[40], height);
        compare(pixels, borders);
        pixels.data[pixels.data.length - 1] = 0;
        compare(pixels, borders);
      }
    }
    releaseWorkspace(simd);
  });

  for (const helperCount of [0, 1, 3]) {
    it(`reduces the last stage's rows as they are finished, with ${helperCount} helpers`, async () => {
      const { signal } = new AbortController();
      let bandsShared = 0;
      const helper = (request) => {
        bandsShared++;
        return computeBand(request, signal);
      };
      const context = { helpers: Array(helperCount).fill(helper), signal, onProgress() {} };
      const steps = toSteps(['invert', { name: 'median', radius: 5, edge: 'wrap' }]);
      const size = { width: 176, height: 126 };
      const copy = new ReducedCopy(size);
      const result = await filterSteps(steps, noise(701, 503), context, copy);
      let rowsLeft = 0;
      const data = await copy.finish(result, async () => rowsLeft++);
      expect(bandsShared).to.equal(helperCount);
      expect(rowsLeft).to.be.at.most(helperCount + 1);
      expectSameBytes({ data }, { ...size, data: await reduce(result, size) });
    });
  }
});
