import type { Pass } from '../rows/pass.js';
import { FLOATS } from '../rows/row-formats.js';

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
