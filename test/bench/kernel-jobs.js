import { makeStep, seededRandom } from '../support/pixels.js';

export const SIDE = 2048;

function kernelJob(name, weights) {
  const side = Math.sqrt(weights.length);
  const divisor = weights.reduce((sum, weight) => sum + weight);
  const step = makeStep({ kind: 'kernel', width: side, height: side, weights, divisor, bias: 0, keepsFlat: true });
  return { name, effect: `convolve(${weights.join(' ')})`, step };
}

function radiusJob(effect, operation) {
  return { name: effect, effect, step: makeStep(operation) };
}

const random = seededRandom(7);

/** `step` is the job as data. */
export const JOBS = [
  radiusJob('blur(2)', { kind: 'box', radius: 2 }),
  radiusJob('blur(50)', { kind: 'box', radius: 50 }),
  radiusJob('gaussian-blur(2)', { kind: 'gaussian', sigma: 2 }),
  radiusJob('gaussian-blur(10)', { kind: 'gaussian', sigma: 10 }),
  radiusJob('gaussian-blur(50)', { kind: 'gaussian', sigma: 50 }),
  // photon takes no kernel from its caller, so everyone gets the weights of its noise_reduction.
  kernelJob('3×3 kernel', [0, -1, 7, -1, 5, 9, 0, 7, 9]),
  // Random weights from 1 to 9 have no zeros to skip, no symmetry, and are no outer product.
  kernelJob(
    '7×7 kernel',
    Array.from({ length: 49 }, () => 1 + Math.floor(9 * random())),
  ),
  radiusJob('median(2)', { kind: 'median', radius: 2 }),
];

/** Lists of effects. The others are compared with the first. */
export const LISTS = [
  ['sepia(0.4)'],
  ['sepia(0.4)', 'saturate(1.7)', 'hue-rotate(70deg)', 'contrast(1.2)'],
  ['grayscale(1)', 'blur(2)', 'contrast(1.2)'],
];

export const RADII = [2, 10, 50, 100];

/** Effects whose cost could depend on the radius, with `r` in its place. */
export const SCALING = [
  'blur(r)',
  'gaussian-blur(r)',
  'sharpen(r)',
  'motion-blur(r, 30)',
  'lens-blur(r)',
  'median(r)',
  'dilate(r)',
  'erode(r)',
  'pixelate(r)',
];
