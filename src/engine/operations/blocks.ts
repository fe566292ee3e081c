import type { Pass } from '../rows/pass.js';
import { BYTES, DOUBLES } from '../rows/row-formats.js';
import type { Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import { columnTaps } from '../rows/taps.js';
import { tapSummer } from '../rows/weighted-sums.js';
import type { OperationOf } from '../step.js';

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
