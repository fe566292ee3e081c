import { gaussianRadius } from '../plan/gaussian-weights.js';
import { innerRows } from '../rows/inner-rows.js';
import type { Pass } from '../rows/pass.js';
import { unfilledRing } from '../rows/ring.js';
import { BYTES, FLOATS } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { byteRows } from '../rows/source-rows.js';
import { columnTaps } from '../rows/taps.js';
import { rowFilter, tapSummer } from '../rows/weighted-sums.js';
import type { OperationOf } from '../step.js';
import { gaussianOnFloats } from './gaussian.js';
import { underlayer } from './underlay.js';

/**
 * Blurs the source from a whole offset, with one column and one row to spare, and then moves it on by the fraction.
 * All is in floats, so that the result is rounded only once.
 */
export function* shadow(pass: Pass, operation: OperationOf<'shadow'>, y: number): Rows {
  const { kernels, width } = pass;
  const { sigma } = operation;
  const right = Math.floor(operation.x);
  const down = Math.floor(operation.y);
  const weightsFor = (fraction: number): number[] => [fraction, 1 - fraction];

  const reach = gaussianRadius(sigma);
  const firstColumn = -(right + 1 + reach);
  const margins = { left: Math.max(-firstColumn, 0), right: Math.max(reach - right, 0) };
  const { at } = byteRows(pass, { capacity: 1, margins });
  const copy = (row: number, to: number): void =>
    kernels.copy(to, at(row - down) + BYTES.size * (margins.left + firstColumn), width + 1 + 2 * reach);

  // Asking `blurred` for a row writes the next row of `moved`.
  const moved = unfilledRing(pass, { format: FLOATS, length: width, capacity: 2 });
  let nextMoved = y - 1;
  let moveAlong: ((to: number) => void) | undefined;
  const blurred = innerRows(pass, { width: width + 1, reach, copy }, nextMoved, (inner, row) =>
    gaussianOnFloats(inner, sigma, row, (floats) => {
      // Every row of the Gaussian has the same address.
      moveAlong ??= rowFilter(pass, FLOATS, floats, weightsFor(operation.x - right), width);
      moveAlong(moved.at(nextMoved++));
      return floats;
    }),
  );

  const sum = tapSummer(pass, moved);
  const taps = columnTaps(weightsFor(operation.y - down), -1);
  const shape = pass.allocateRow(FLOATS);
  const underlay = underlayer(pass, operation.colour);
  for (; ; y++) {
    while (nextMoved <= y) if (blurred.next().value === PAUSE) yield PAUSE;
    yield* sum(shape, taps, y);
    yield underlay(y, shape);
  }
}
