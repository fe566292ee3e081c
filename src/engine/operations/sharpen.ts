import { LARGEST_WEIGHT } from '../fixed-point.js';
import { BYTES, FLOATS, type Pass, type Rows } from '../pass.js';
import { sourceRows } from '../ring.js';
import type { Operation } from '../step.js';
import { blurFloats, gaussian } from './gaussian.js';

export function* sharpen(pass: Pass, step: Extract<Operation, { kind: 'sharpen' }>, y: number, onBytes: boolean): Rows {
  const { kernels, width } = pass;
  const { sigma, amount, threshold } = step;
  const reach = pass.reach.left;
  const { at, size } = sourceRows(pass, onBytes ? BYTES : FLOATS, 1, reach);
  const nextOriginal = (): number => at(y++) + size * reach;
  if (!onBytes) {
    return yield* blurFloats(pass, sigma, y, (row) => {
      kernels.sharpenFloats(row, nextOriginal(), width, amount, 255 * threshold);
      return pass.narrow(FLOATS, row);
    });
  }
  // The largest amount that fits is 128. A larger one promises no more than that gives.
  const wholeAmount = Math.min(Math.round(256 * amount), LARGEST_WEIGHT);
  const wholeThreshold = Math.min(Math.floor(threshold), 255);
  for (const row of gaussian(pass, step, y, true)) {
    if (row) kernels.sharpenBytes(row, nextOriginal(), width, wholeAmount, wholeThreshold);
    yield row;
  }
}
