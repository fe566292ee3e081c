import { LARGEST_WEIGHT } from '../fixed-point.js';
import type { Pass } from '../rows/pass.js';
import { BYTES, FLOATS } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import type { OperationOf } from '../step.js';
import { gaussianOnBytes, gaussianOnFloats } from './gaussian.js';

/** Makes a function that gives the source's pixels under one row of the result after another, from row `y`. */
function originalReader(pass: Pass, format: typeof BYTES | typeof FLOATS, y: number): () => number {
  const { at } = sourceRows(pass, format, { capacity: 1, margins: pass.reach });
  const start = format.size * pass.reach.left;
  return () => at(y++) + start;
}

function* sharpenOnBytes(pass: Pass, operation: OperationOf<'sharpen'>, y: number): Rows {
  const { kernels, width } = pass;
  const nextOriginal = originalReader(pass, BYTES, y);
  // 16 bits hold an amount up to 128. Larger ones are capped, which stays within the tolerance, as that grows with them.
  const amount = Math.min(Math.round(256 * operation.amount), LARGEST_WEIGHT);
  const threshold = Math.min(Math.floor(operation.threshold), 255);
  for (const row of gaussianOnBytes(pass, operation.sigma, y, true)) {
    if (row !== PAUSE) kernels.sharpenBytes(row, nextOriginal(), width, amount, threshold);
    yield row;
  }
}

function sharpenOnFloats(pass: Pass, { sigma, amount, threshold }: OperationOf<'sharpen'>, y: number): Rows {
  const { kernels, width } = pass;
  const nextOriginal = originalReader(pass, FLOATS, y);
  return gaussianOnFloats(pass, sigma, y, (row) => {
    kernels.sharpenFloats(row, nextOriginal(), width, amount, 255 * threshold);
    return pass.narrow(FLOATS, row);
  });
}

/** Blurs each row, and then moves the source's values away from the blurred ones. */
export function sharpen(pass: Pass, operation: OperationOf<'sharpen'>, y: number, onBytes: boolean): Rows {
  return onBytes ? sharpenOnBytes(pass, operation, y) : sharpenOnFloats(pass, operation, y);
}
