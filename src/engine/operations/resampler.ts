// What reducing and enlarging rows of floats are built from.

import type { Pass } from '../pass.js';
import { FLOATS } from '../row-formats.js';

/** The quadratic B-spline over three cells. The weights of pixels a cell apart add up to 1. */
export function splineWeights(cell: number): number[] {
  return Array.from({ length: 3 * cell }, (_, i) => {
    const distance = Math.abs((i + 0.5) / cell - 1.5);
    return distance < 0.5 ? 0.75 - distance * distance : ((1.5 - distance) * (1.5 - distance)) / 2;
  });
}

/** As `rowFilter` on floats, but it moves by `fromStep` pixels in `from` and by `toStep` in `to`. */
export function resampler(
  { scratch, kernels }: Pass,
  from: number,
  weights: number[],
  { length, fromStep = 1, toStep = 1 }: { length: number; fromStep?: number; toStep?: number },
): (to: number) => void {
  const addresses = weights.map((_, x) => from + FLOATS.size * x);
  const addressTable = scratch.table('i32', addresses);
  const weightTable = scratch.table('f32', weights);
  return (to) => kernels.resample(to, addressTable, weightTable, weights.length, length, fromStep, toStep);
}
