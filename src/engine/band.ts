import type { Band, Pixels } from '../base/pixels.js';
import { edgeIndex } from './edges.js';
import { outputArea, rowsRead } from './geometry.js';
import { modulo } from './numbers.js';
import type { Edge, Step } from './step.js';

/** The picture's rows that rows `first` to `last` of its plane come from. With `wrap`, they may go on from row 0. */
function pictureRows(first: number, last: number, height: number, edge: Edge): { top: number; count: number } {
  if (edge === 'wrap') return { top: modulo(first, height), count: Math.min(last - first + 1, height) };
  let lowest = height;
  let highest = 0;
  for (let y = first; y <= last; y++) {
    const row = edgeIndex(y, height, edge === 'mirror' ? 'mirror' : 'clamp');
    lowest = Math.min(lowest, row);
    highest = Math.max(highest, row);
  }
  return { top: lowest, count: highest - lowest + 1 };
}

/** Copies out the rows of `source` that `step` needs for the rows from `top` up to `bottom` of its result. */
export function cutBand(
  step: Step,
  source: Pixels,
  top: number,
  bottom: number,
  allocate: (bytes: number) => Uint8ClampedArray,
): Band {
  const { width, height } = source;
  const rowsFor = rowsRead(step, height);
  const origin = outputArea(step, source).top;
  const rows = pictureRows(rowsFor(origin + top).first, rowsFor(origin + bottom - 1).last, height, step.edge);

  const rowBytes = 4 * width;
  const bytes = rowBytes * rows.count;
  const data = allocate(bytes).subarray(0, bytes);
  const beforeEnd = source.data.subarray(rowBytes * rows.top, rowBytes * height).subarray(0, bytes);
  const wrapped = source.data.subarray(0, bytes - beforeEnd.length);
  data.set(beforeEnd);
  data.set(wrapped, beforeEnd.length);
  return { data, width, height, top: rows.top };
}
