import { type Pass, type Rows, WIDE } from '../pass.js';
import { sourceRows } from '../ring.js';
import { column, rowFilter, tapSummer } from '../taps.js';

const repeat = (value: number, count: number): number[] => Array<number>(count).fill(value);

/** Sums the columns of a row of blocks, then each block, and gives that one row for all of theirs. */
export function* blocks(pass: Pass, { size }: { size: number }, y: number, onBytes: boolean): Rows {
  const { heap, kernels, width } = pass;
  const across = Math.min(size, width);
  const whole = Math.floor(width / across);
  const rest = width % across;
  const sum = tapSummer(pass, sourceRows(pass, onBytes, Math.min(size, 8)));
  const columns = heap.allocate(WIDE * (width + 4 * across));
  const means = heap.allocate(WIDE * (width + 4 * across));
  const wholeMeans = rowFilter(pass, columns, repeat(1 / across, across), whole, across, across);
  const lastMean = rowFilter(pass, columns + WIDE * whole * across, repeat(1 / rest, rest), 1);
  const moves = heap.table('i32', repeat(0, width).flatMap((_, x) => [WIDE * x, WIDE * (x - (x % across))]));

  for (let top = y - (y % size); ; top += size) {
    const height = Math.min(size, pass.source.height - top);
    yield* sum(columns, column(repeat(1, height), 0), top);
    wholeMeans(means);
    lastMean(means + WIDE * whole * across);
    kernels.move(means, moves, width, WIDE);
    const row = pass.narrow(means, height);
    for (; y < top + height; y++) yield row;
  }
}
