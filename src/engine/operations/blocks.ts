import { BYTES, DOUBLES, type Pass, type Rows } from '../pass.js';
import { sourceRows } from '../ring.js';
import { column, tapSummer } from '../taps.js';

/** The largest block whose bytes add up to less than 2^31. */
const LARGEST_ON_BYTES = 2048;

/** Sums the columns of a row of blocks, then each block, and gives that one row for all of theirs. */
export function* blocks(pass: Pass, { size }: { size: number }, y: number, onBytes: boolean): Rows {
  const { heap, kernels, width, result } = pass;
  onBytes &&= size <= LARGEST_ON_BYTES;
  const sum = tapSummer(pass, sourceRows(pass, onBytes ? BYTES : DOUBLES, Math.min(size, 4)));
  const columns = heap.allocate(DOUBLES * width);
  const taps = column(Array<number>(Math.min(size, pass.source.height)).fill(1), 0);

  for (let top = y - (y % size); ; top += size) {
    const height = Math.min(size, pass.source.height - top);
    yield* sum(columns, taps.slice(0, height), top);
    if (onBytes) kernels.blockBytes(result, columns, width, size, height);
    else {
      kernels.blockDoubles(columns, width, size);
      pass.narrow(DOUBLES, columns, height);
    }
    for (; y < top + height; y++) yield result;
  }
}
