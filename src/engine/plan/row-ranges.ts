// Which rows of a chain's source are needed for some rows of its result.

import type { Size } from '../../base/pixels.js';
import { modulo } from '../numbers.js';
import type { Edge } from '../step.js';
import type { Chain } from './chains.js';
import { edgeIndex } from './edges.js';
import { outputArea, rowsRead } from './geometry.js';

/** The rows from `top` up to `bottom`. */
export interface RowRange {
  readonly top: number;
  readonly bottom: number;
}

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
