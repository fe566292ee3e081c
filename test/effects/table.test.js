import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { expectAccurate } from '../support/accuracy.js';
import { makeStep, noise } from '../support/pixels.js';

const kernel = (width, weights, divisor, keepsFlat, bias = 0) => ({
  kind: 'kernel',
  width,
  height: weights.length / width,
  weights,
  divisor,
  bias,
  keepsFlat,
});
const around = (center) => [-1, -1, -1, -1, center, -1, -1, -1, -1];
const pixels = (length) => ({ pixels: length, fraction: 0 });

/** Each effect's text, with what the manual says that it computes. */
const MEANINGS = [
  ['blur', { kind: 'box', radius: 1 }],
  ['blur(2.25)', { kind: 'box', radius: 2.25 }],
  ['gaussian-blur', { kind: 'gaussian', sigma: 1 }],
  ['gaussian-blur(0)', { kind: 'gaussian', sigma: 0 }],
  ['gaussian-blur(2.5px)', { kind: 'gaussian', sigma: 2.5 }],
  ['sharpen', { kind: 'sharpen', sigma: 1, amount: 1, threshold: 0 }],
  ['sharpen(2, 150%, 20)', { kind: 'sharpen', sigma: 2, amount: 1.5, threshold: 20 }],
  ['motion-blur', { kind: 'line', radius: 5, degrees: 0 }],
  ['motion-blur(3.5, -330deg)', { kind: 'line', radius: 3.5, degrees: 30 }],
  ['lens-blur', { kind: 'disc', radius: 5 }],
  ['lens-blur(2.5)', { kind: 'disc', radius: 2.5 }],
  ['unsharp-mask', kernel(3, around(10), 2, true)],
  ['unsharp-mask(12)', kernel(3, around(12), 4, true)],
  ['unsharp-mask(8)', kernel(3, around(8), 1, false)],
  ['emboss', kernel(3, [-2, -1, 0, -1, 1, 1, 0, 1, 2], 1, true)],
  ['edge-detect', kernel(3, around(8), 1, false)],
  ['convolve(1 2; 3 4; 5 6)', kernel(2, [1, 2, 3, 4, 5, 6], 21, true)],
  ['convolve(-1 -2 -1)', kernel(3, [-1, -2, -1], -4, true)],
  ['sobel', { kind: 'sobel' }],
  ['median', { kind: 'median', radius: 1 }],
  ['median(1.5)', { kind: 'median', radius: 2 }],
  ['dilate(2.4)', { kind: 'max', radius: 2 }],
  ['erode', { kind: 'min', radius: 1 }],
  ['pixelate', { kind: 'blocks', size: 8 }],
  ['pixelate(2.6px)', { kind: 'blocks', size: 3 }],
  [
    'color-matrix(0 1 0; 0 0 1; .5 0 .5)',
    { kind: 'matrix', matrix: [0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0.5, 0, 0.5, 0, 0, 0, 0, 0, 1, 0] },
  ],
  [
    'color-matrix(1 0 0 0 .2  0 1 0 -.3 0  0 0 1 0 0  .4 0 0 .5 0)',
    { kind: 'matrix', matrix: [1, 0, 0, 0, 0.2, 0, 1, 0, -0.3, 0, 0, 0, 1, 0, 0, 0.4, 0, 0, 0.5, 0] },
  ],
];

/** Options as they are passed, with what they mean. */
const OPTIONS = [
  [{}, {}],
  ...['mirror', 'wrap', 'transparent', 'keep', 'crop', 'grow'].map((edge) => [{ edge }, { edge }]),
  [{ channels: 'gb' }, { channels: 6 }],
  [{ alpha: 'keep' }, { alpha: 'keep' }],
  [{ alpha: 'opaque' }, { alpha: 'opaque' }],
  [{ light: 'linear' }, { light: 'linear' }],
  [
    { region: '2.5 -3 50% 9' },
    { region: [{ x: pixels(2.5), y: pixels(-3), width: { pixels: 0, fraction: 0.5 }, height: pixels(9) }] },
  ],
];

describe('each effect, with each option, on opaque and translucent pictures', () => {
  const sources = [noise(21, 19), noise(21, 19, { translucent: true })];
  for (const [effect, operation] of MEANINGS) {
    it(`computes ${effect}`, () => {
      for (const source of sources) {
        for (const [options, meaning] of OPTIONS)
          expectAccurate(applyEffect(source, effect, options), source, makeStep({ ...operation, ...meaning }));
      }
    });
  }

  it('takes divisor and bias for convolve', () => {
    const [, source] = sources;
    expectAccurate(
      applyEffect(source, 'convolve(1 0 -1)', { divisor: 2, bias: 128 }),
      source,
      makeStep(kernel(3, [1, 0, -1], 2, false, 128)),
    );
  });

  it('gives each effect of a list the result of the one before', () => {
    const [source] = sources;
    const inTurn = applyEffect(applyEffect(source, 'blur(2)', { edge: 'grow' }), 'sobel', { channels: 'r' });
    expect(
      applyEffect(source, [
        { name: 'blur', radius: 2, edge: 'grow' },
        { name: 'sobel', channels: 'r' },
      ]),
    ).to.eql(inTurn);
  });
});
