import type { Pass, Rows } from '../pass.js';
import { BYTES, DOUBLES } from '../row-formats.js';
import { sourceRows } from '../source-rows.js';
import type { OperationOf } from '../step.js';
import { columnTaps } from '../taps.js';
import { tapSummer } from '../weighted-sums.js';

/** The side of the largest block whose bytes add up to less than 2^31. */
const LARGEST_ON_BYTES = 2048;

/** For each row of blocks, sums the columns and then each block. The one row that results serves for all its rows. */
export function* blocks(pass: Pass, { size }: OperationOf<'blocks'>, y: number, onBytes: boolean): Rows {
  const { kernels, source, width, result } = pass;
  const format = onBytes && size <= LARGEST_ON_BYTES ? BYTES : DOUBLES;
  const sum = tapSummer(pass, sourceRows(pass, format, { capacity: Math.min(size, 4) }));
  // Sums of bytes fit in it too.
  const columnSums = pass.allocateRow(DOUBLES);
  const ones = Array<number>(Math.min(size, source.height)).fill(1);
  const taps = columnTaps(ones, 0);

  for (let top = y - (y % size); ; top += size) {
    const height = Math.min(size, source.height - top);
    yield* sum(columnSums, taps.slice(0, height), top);
    if (format === BYTES) {
      kernels.blockBytes(result, columnSums, width, size, height);
    } else {
      kernels.blockDoubles(columnSums, width, size);
      pass.narrow(DOUBLES, columnSums, height);
    }
    for (; y < top + height; y++) yield result;
  }
}
