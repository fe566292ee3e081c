import { type Pass, type Rows, WIDE } from '../pass.js';
import { sourceRows } from '../ring.js';
import { column, rowFilter, tapSummer } from '../taps.js';

/** Turns row `y` of a result from wide into bytes. It may change the wide row. */
export type Finish = (row: number, y: number) => number;

/** Weights down the columns, and then along the row. Each list has its anchor at floor(length / 2). */
export function* separable(pass: Pass, across: number[], down: number[], y: number, finish: Finish): Rows {
  const { length, start, fill } = pass.padding(WIDE, across.length >> 1, (across.length - 1) >> 1);
  const sum = tapSummer(pass, sourceRows(pass, false, down.length));
  const taps = column(down, -(down.length >> 1));
  const columns = pass.heap.allocate(WIDE * length);
  const row = pass.heap.allocate(WIDE * pass.width);
  const along = rowFilter(pass, columns, across, pass.width);
  for (;;) {
    yield* sum(columns + start, taps, y);
    fill(columns);
    along(row);
    yield finish(row, y++);
  }
}
