import type { Band, Pixels, Size } from '../base/pixels.js';
import { type Chain, sizesAlong } from './chains.js';
import { edgeIndex } from './edges.js';
import { outputArea, rowsRead } from './geometry.js';
import { modulo } from './numbers.js';
import type { RowRange } from './row-source.js';
import type { Edge } from './step.js';

/** The picture's rows that rows `first` to `last` of its plane come from. With `wrap`, they may go on from row 0. */
function pictureRows(first: number, last: number, height: number, edge: Edge): RowRange {
  if (edge === 'wrap') {
    const top = modulo(first, height);
    return { top, bottom: top + Math.min(last - first + 1, height) };
  }
  let lowest = height;
  let highest = 0;
  for (let y = first; y <= last; y++) {
    const row = edgeIndex(y, height, edge === 'mirror' ? 'mirror' : 'clamp');
    lowest = Math.min(lowest, row);
    highest = Math.max(highest, row);
  }
  return { top: lowest, bottom: highest + 1 };
}

/** The rows of each step's source that are needed for `rows` of the chain's result, and last those rows. */
export function rangesAlong(chain: Chain, sizes: Size[], rows: RowRange): RowRange[] {
  const ranges = [rows];
  for (let index = chain.length - 1; index >= 0; index--) {
    const step = chain[index];
    const { height } = sizes[index];
    const { top, bottom } = ranges[0];
    const rowsFor = rowsRead(step, height);
    const origin = outputArea(step, sizes[index]).top;
    ranges.unshift(pictureRows(rowsFor(origin + top).first, rowsFor(origin + bottom - 1).last, height, step.edge));
  }
  return ranges;
}

/** Copies out the rows of `source` that a chain needs for `rows` of its result. */
export function cutBand(
  chain: Chain,
  source: Pixels,
  rows: RowRange,
  allocate: (bytes: number) => Uint8ClampedArray,
): Band {
  const { width, height } = source;
  const [{ top, bottom }] = rangesAlong(chain, sizesAlong(chain, source), rows);

  const rowBytes = 4 * width;
  const bytes = rowBytes * (bottom - top);
  const data = allocate(bytes).subarray(0, bytes);
  const beforeEnd = source.data.subarray(rowBytes * top, rowBytes * height).subarray(0, bytes);
  const wrapped = source.data.subarray(0, bytes - beforeEnd.length);
  data.set(beforeEnd);
  data.set(wrapped, beforeEnd.length);
  return { data, width, height, top };
}
