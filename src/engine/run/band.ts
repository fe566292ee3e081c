import type { Band, Pixels } from '../../base/pixels.js';
import { type Chain, sizesAlong } from '../plan/chains.js';
import { rangesAlong, type RowRange } from '../plan/row-ranges.js';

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
