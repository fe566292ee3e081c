import { makeStep, seededRandom } from '../support/pixels.js';

export const SIDE = 2048;

function kernelJob(name, floor, weights) {
  const side = Math.sqrt(weights.length);
  const divisor = weights.reduce((sum, weight) => sum + weight);
  const step = makeStep({ kind: 'kernel', width: side, height: side, weights, divisor, bias: 0, keepsFlat: true });
  return { name, floor, effect: `convolve(${weights.join(' ')})`, step };
}

function radiusJob(effect, floor, operation) {
  return { name: effect, floor, effect, step: makeStep(operation) };
}

const random = seededRandom(7);

/** `floor` is how many times as fast as the fastest peer picture-filter must be. `step` is the job as data. */
export const JOBS = [
  radiusJob('blur(2)', 5, { kind: 'box', radius: 2 }),
  radiusJob('blur(50)', 5, { kind: 'box', radius: 50 }),
  radiusJob('gaussian-blur(2)', 4, { kind: 'gaussian', sigma: 2 }),
  radiusJob('gaussian-blur(10)', 6, { kind: 'gaussian', sigma: 10 }),
  radiusJob('gaussian-blur(50)', 6, { kind: 'gaussian', sigma: 50 }),
  // photon takes no kernel from its caller, so everyone gets the weights of its noise_reduction.
  kernelJob('3×3 kernel', 8, [0, -1, 7, -1, 5, 9, 0, 7, 9]),
  // Random weights from 1 to 9 have no zeros to skip, no symmetry, and are no outer product.
  kernelJob(
    '7×7 kernel',
    2,
    Array.from({ length: 49 }, () => 1 + Math.floor(9 * random())),
  ),
  radiusJob('median(2)', 5, { kind: 'median', radius: 2 }),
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
