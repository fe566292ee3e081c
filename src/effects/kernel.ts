import { magnitude, total } from '../engine/numbers.js';
import type { Operation } from '../engine/step.js';
import { LARGEST_NUMBER } from './read-number.js';
import type { Grid } from './read-rows.js';
import { refuse } from './refuse.js';

/** The operation for a kernel. A `divisor` of 0 means the kernel's sum, or 1 where that is 0. */
export function kernelOperation({ width, height, numbers: weights }: Grid, divisor = 0, bias = 0): Operation {
  const sum = total(weights);
  const absoluteSum = magnitude(weights);
  // Weights typed as decimals, such as 0.1111111, add up only nearly to what was meant.
  const sumIsNear = (value: number): boolean => Math.abs(sum - value) <= 1e-6 * absoluteSum;
  const dividesBySum = !sumIsNear(0) && (!divisor || sumIsNear(divisor));
  divisor = dividesBySum ? sum : divisor || 1;
  if (absoluteSum / Math.abs(divisor) > LARGEST_NUMBER) refuse('divisor', divisor, 'a larger one', 'too-large');
  return { kind: 'kernel', width, height, weights, divisor, bias, keepsFlat: dividesBySum && !bias };
}
