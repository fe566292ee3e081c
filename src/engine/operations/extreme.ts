import type { Pass } from '../rows/pass.js';
import { rowsWithinBudget, unfilledRing } from '../rows/ring.js';
import type { RowFormat } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';
import { comparableRows } from './comparable-rows.js';

/** From this radius on, source rows are read again and not kept. */
const KEPT_RADIUS_LIMIT = 16;

/** Makes each pixel of a row the pick of the `span` that start there. Each comparison doubles the width that is covered. */
export function pickAlong(
  pick: (to: number, a: number, b: number, pixels: number) => void,
  row: number,
  { size }: RowFormat,
  length: number,
  span: number,
): void {
  for (let covered = 1; covered < span; covered *= 2) {
    const shift = Math.min(covered, span - covered);
    pick(row, row, row + size * shift, length - (covered + shift - 1));
  }
}

/**
 * The largest or smallest value of the box. Down the columns it is van Herk's method. The boxes of a
 * block of rows all cross one line, so each is a "tail" of rows above that line and a "head" of rows
 * below it, and each tail or head takes one comparison more than the last.
 */
export function* extreme(pass: Pass, { kind, radius }: OperationOf<'max' | 'min'>, y: number, onBytes: boolean): Rows {
  const span = 2 * radius + 1;
  const { rows, toBytes } = comparableRows(pass, onBytes, radius < KEPT_RADIUS_LIMIT ? span : 1);
  const { at, format, length } = rows;
  const { size } = format;
  const blockHeight = rowsWithinBudget(span, size * length);
  const tails = unfilledRing(pass, { format, length, capacity: blockHeight });
  // Tails that start below the block are needed only on the way to its last one, and share that row.
  const tailAt = (i: number): number => tails.at(Math.min(i, blockHeight - 1));
  const head = pass.allocateRow(format, length);
  const picksLargest = +(kind === 'max');
  const pick = (to: number, a: number, b: number, pixels = length): void =>
    pass.kernels.pick(to, a, b, size * pixels, size, picksLargest);

  for (;;) {
    for (let i = span - 1; i >= 0; i--) {
      const row = at(y - radius + i);
      pick(tailAt(i), row, i === span - 1 ? row : tailAt(i + 1));
      yield PAUSE;
    }
    for (let i = 0; i < blockHeight; i++, y++) {
      const row = at(y + radius);
      const tail = tailAt(i);
      pick(head, row, i === 0 ? row : head);
      pick(tail, tail, head);
      pickAlong(pick, tail, format, length, span);
      yield toBytes(tail);
    }
  }
}
