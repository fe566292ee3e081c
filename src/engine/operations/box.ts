import { type Pass, type Rows, WIDE } from '../pass.js';
import { sourceRows } from '../ring.js';
import { around, column, rowFilter, tapSummer, total } from '../taps.js';

/** The weight of a whole tap. A fractional one is rounded to a whole number too, so that running sums are exact. */
const UNIT = 4096;

/** A running sum down each column, and then differences of a running sum along the row. */
export function* box(pass: Pass, { radius }: { radius: number }, y: number, onBytes: boolean): Rows {
  const { heap, kernels, width } = pass;
  const reach = Math.ceil(radius);
  const weights = around(reach, (offset) => Math.round(UNIT * Math.min(radius + 1 - Math.abs(offset), 1)));
  // What the sum gains when the box moves on by one pixel. All but four of these are 0.
  const changes = [0, ...weights].map((weight, i) => weight - (weights[i] ?? 0));
  const moves = column(changes, -reach - 1).filter((tap) => tap[2]);
  const area = total(weights) ** 2;

  const sum = tapSummer(pass, sourceRows(pass, onBytes, reach < 8 ? 2 * reach + 2 : 2));
  const { length, start, fill } = pass.padding(WIDE, reach + 1, reach);
  const columns = heap.allocate(WIDE * length);
  const running = heap.allocate(WIDE * length);
  const along = rowFilter(pass, running, changes, width);

  yield* sum(columns + start, column(weights, -reach), y);
  for (;;) {
    fill(columns);
    kernels.integrate(running, columns, length);
    along(running);
    yield pass.narrow(running, area);
    yield* sum(columns + start, moves, ++y, true);
  }
}
