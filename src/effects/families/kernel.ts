import { magnitude, total } from '../../engine/numbers.js';
import type { Operation } from '../../engine/step.js';
import { throwInvalid } from '../parse/errors.js';
import { LARGEST_NUMBER } from '../parse/read-number.js';
import { readGrid, type Grid } from '../parse/read-rows.js';
import type { EffectDefinition } from '../types.js';
import { type Family, NOT_NEGATIVE, type TableEntry } from './entry.js';

/** The operation for a kernel. A `divisor` of 0 means the kernel's sum, or 1 where that is 0. */
function kernelOperation({ width, height, numbers: weights }: Grid, divisor = 0, bias = 0): Operation {
  const sum = total(weights);
  const absoluteSum = magnitude(weights);
  // Weights typed as decimals, such as 0.1111111, add up only nearly to what was meant.
  const sumIsNear = (value: number): boolean => Math.abs(sum - value) <= 1e-6 * absoluteSum;
  const dividesBySum = !sumIsNear(0) && (!divisor || sumIsNear(divisor));
  divisor = dividesBySum ? sum : divisor || 1;
  if (absoluteSum / Math.abs(divisor) > LARGEST_NUMBER) throwInvalid('divisor', divisor, 'a larger one', 'too-large');
  return { kind: 'kernel', width, height, weights, divisor, bias, keepsFlat: dividesBySum && !bias };
}

/** The entry for a convolution, built in or from `defineEffect`. */
export function convolution({ parameters, kernel }: EffectDefinition): TableEntry {
  return {
    parameters,
    operation: (values) =>
      kernelOperation(
        readGrid('kernel', typeof kernel === 'function' ? kernel(values) : kernel),
        values.divisor,
        values.bias,
      ),
  };
}

/** Sharpening, edges, and any kernel of weights. */
export const KERNELS: Family = {
  sharpen: {
    parameters: { radius: 1, amount: 1, threshold: 0 },
    rules: NOT_NEGATIVE,
    operation: ({ radius, amount, threshold }) => ({ kind: 'sharpen', sigma: radius, amount, threshold }),
  },
  'unsharp-mask': {
    ...convolution({ parameters: { center: 10 }, kernel: ({ center }) => `-1 -1 -1; -1 ${center} -1; -1 -1 -1` }),
    rules: { center: { min: 8 } },
  },
  emboss: convolution({ kernel: '-2 -1 0; -1 1 1; 0 1 2' }),
  'edge-detect': convolution({ kernel: '-1 -1 -1; -1 8 -1; -1 -1 -1' }),
  sobel: { operation: () => ({ kind: 'sobel' }) },
  convolve: {
    grid: 'kernel',
    parameters: { divisor: 0, bias: 0 },
    operation: ({ divisor, bias }, _, grid) => kernelOperation(grid, divisor, bias),
  },
};
