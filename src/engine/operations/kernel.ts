import { greatestCommonDivisor, largest } from '../numbers.js';
import type { Pass } from '../rows/pass.js';
import type { Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';
import { convolve } from './convolve.js';
import { type Factors, separable } from './separable.js';

/** A factor that keeps sums of huge or tiny weights from overflowing or vanishing. As a power of two, it is exact. */
function safeScale(weights: number[]): number {
  const peak = largest(weights);
  if (peak > 1e100) return 2 ** -600;
  return peak > 0 && peak < 1e-100 ? 2 ** 600 : 1;
}

/** The row and column whose outer product is `weights`, if there are such. Whole weights get whole factors. */
function factorise(weights: number[], width: number, isWhole: boolean): Factors | undefined {
  // The row and the column through the largest weight are multiples of the factors.
  const peak = largest(weights);
  const peakIndex = weights.findIndex((weight) => Math.abs(weight) === peak);
  const peakX = peakIndex % width;
  const peakRow = weights.slice(peakIndex - peakX, peakIndex - peakX + width);
  const peakColumn = weights.filter((_, i) => i % width === peakX);

  const unit = isWhole ? peakRow.reduce(greatestCommonDivisor, 0) : weights[peakIndex];
  const across = peakRow.map((weight) => weight / unit);
  const down = peakColumn.map((weight) => weight / across[peakX]);
  const tolerance = isWhole ? 0 : 1e-14;
  const isProduct = weights.every((weight, i) => {
    const product = across[i % width] * down[Math.floor(i / width)];
    return Math.abs(product - weight) <= tolerance * Math.abs(weight);
  });
  return isProduct ? { across, down } : undefined;
}

/** Any kernel: tap by tap, or in two passes if it is an outer product and that is faster. */
export function kernel(pass: Pass, operation: OperationOf<'kernel'>, y: number, onBytes: boolean): Rows {
  const { width, height, bias } = operation;
  const scale = safeScale(operation.weights);
  const weights = operation.weights.map((weight) => weight * scale);
  const divisor = operation.divisor * scale;
  const isWhole = [...weights, divisor, bias].every(Number.isInteger);
  const scaling = { divisor, bias, isWhole };

  const isFasterInOnePass = width === 1 || height === 1 || (onBytes && weights.length <= 9);
  const factors = !isFasterInOnePass && factorise(weights, width, isWhole);
  if (factors) return separable(pass, factors, scaling, y, onBytes);
  const taps = weights.map((weight, i) => ({ x: i % width, y: Math.floor(i / width) - pass.reach.top, weight }));
  return convolve(pass, taps, scaling, y, onBytes);
}
