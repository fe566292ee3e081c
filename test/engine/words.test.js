// The limits of the sums in 16 bits, which serve small kernels and Gaussians on opaque pixels.

import { expect } from '@open-wc/testing';
import { fillRows } from '../../src/engine/run/fill-rows.ts';
import { wasmBytes } from '../../src/engine/run/wasm-bytes.ts';
import { Workspace } from '../../src/engine/rows/workspace.ts';
import { expectAccurate } from '../support/accuracy.js';
import { flat, makeStep, paint } from '../support/pixels.js';
import { expectSameBytes, kernelOf, makePicture, run, runInBands, runOnScalar } from './support.js';

function usesWords(step) {
  const workspace = new Workspace();
  let isUsed = false;
  workspace.kernels.weighWords = () => (isUsed = true);
  const band = () => ({ ...flat(1, 1, [1, 2, 3, 255]), top: 0 });
  Array.from(fillRows([step], band(), band(), workspace));
  return isUsed;
}

function check(step, source) {
  const result = run(step, source);
  expectAccurate(result, source, step);
  expectSameBytes(runOnScalar(step, source), result);
  expectSameBytes(runInBands(step, source, [0.3, 0.7]), result);
}

describe('a kernel on words', () => {
  it('rounds every sum that it can have, with any divisor', () => {
    // Pixels 2 × sum and 2 × sum + 1 add up to that sum.
    const largestSum = 63 * 255 + 62;
    const source = paint(2 * (largestSum + 1), 1, (x) => [
      x % 2 ? Math.floor((x >> 1) / 63) : (x >> 1) % 63,
      0,
      0,
      255,
    ]);
    for (let divisor = 1; divisor <= 65; divisor++) {
      const { data } = run(makeStep({ ...kernelOf([[1, 63]], { divisor }), edge: 'crop' }), source);
      for (let sum = 0; sum <= largestSum; sum++) {
        const expected = Math.min(Math.round(sum / divisor), 255);
        if (data[8 * sum] !== expected) expect.fail(`${sum} ÷ ${divisor} is ${data[8 * sum]}, not ${expected}.`);
      }
    }
  });

  const LIMITS = [
    { weights: [63, 63, 2], divisor: 54, fits: true },
    { weights: [63, 63, 3], divisor: 54, fits: false },
    { weights: [63, 63, 2], divisor: 55, fits: false },
    { weights: [63, 63, 2], divisor: 64, bias: 1, fits: true },
    { weights: [63, 63, 2], divisor: 64, bias: 2, fits: false },
    { weights: [-63, 63, -63, 63, -2, 2], divisor: -3, fits: true },
    { weights: [-63, 63, -63, 63, -3, 2], divisor: 3, fits: false },
    { weights: [64, -63, 1], fits: false },
    { weights: [0, 0, 0], bias: 77, fits: true },
    { weights: [0.3, 0.5, 0.3], fits: true },
    { weights: [-1.3, 3.7, -1.4], fits: true },
    { weights: [-3.3, 7.7, -3.4], fits: false },
  ];
  for (const { weights, fits, ...options } of LIMITS) {
    it(`${fits ? 'serves' : 'gives way'} for ${weights} with ${JSON.stringify(options)}`, () => {
      const operation = kernelOf([weights], options);
      expect(usesWords(makeStep(operation))).to.equal(fits);
      for (const edge of ['clamp', 'transparent'])
        check(makeStep({ ...operation, edge }), makePicture({ type: 'extremes', width: 67, height: 9, seed: 1 }));
    });
  }
});

describe('a Gaussian on words', () => {
  const SIGMAS = [0.1, 0.5, 2, 2.39, 2.4, 3.6, 4, 4.8, 6, 7, 7.01, 10];

  for (const sigma of SIGMAS) {
    const step = makeStep({ kind: 'gaussian', sigma });

    it(`keeps every level flat at σ ${sigma}`, () => {
      expect(usesWords(step)).to.equal(true);
      for (let level = 0; level < 256; level += 3) {
        const source = flat(2, 7, [level, Math.min(level + 1, 255), Math.min(level + 2, 255), 255]);
        expectSameBytes(run(step, source), source);
      }
    });

    it(`is accurate on stripes that sampled rows could mistake, at σ ${sigma}`, () => {
      for (let period = 2; period <= 14; period++) {
        const level = (y) => (y % period < period / 2 ? 255 : 0);
        check(
          step,
          paint(3, 61, (x, y) => [level(y), level(y + 1), y > 30 + period ? 255 : 0, 255]),
        );
      }
    });
  }
});

describe('the SIMD module', () => {
  it('has relaxed products just where the engine does', () => {
    // A module with one function, which gives the relaxed product of its vector with itself.
    const header = [0, 97, 115, 109, 1, 0, 0, 0, 1, 6, 1, 96, 1, 123, 1, 123, 3, 2, 1, 0];
    const code = [10, 11, 1, 9, 0, 32, 0, 32, 0, 253, 145, 2, 11];
    const isSupported = WebAssembly.validate(new Uint8Array([...header, ...code]));
    expect(wasmBytes().join().includes(',253,145,2,')).to.equal(isSupported);
  });
});
