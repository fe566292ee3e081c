// Where a step gets the rows of its source: from a band of a picture, or from the step before it.

import type { Band, Size } from '../../base/pixels.js';
import { modulo } from '../numbers.js';
import type { RowRange } from '../plan/row-ranges.js';
import { BYTES } from './row-formats.js';
import { PAUSE, type Rows } from './row-stream.js';
import type { Workspace } from './workspace.js';

export interface RowSource extends Size {
  /**
   * Computes at most one more row, and says whether rows `first` to `last` of the plane are available. If
   * those are several, the row above `first` is kept too. Neither bound may move up between calls.
   */
  readonly prepare: (first: number, last: number) => boolean;
  /** Copies a row that lies in the picture to the address `to`: all of it, or `length` pixels from the column `left`. */
  readonly copy: (y: number, to: number, left?: number, length?: number) => void;
  /** The address of such a row, where the source lies in the workspace. */
  readonly addressOf?: (y: number) => number;
}

export function bandSource(workspace: Workspace, { data, width, height, top }: Band): RowSource {
  const { buffer, byteOffset } = data;
  const rowBytes = BYTES.size * width;
  return {
    width,
    height,
    prepare: () => true,
    copy(y, to, left = 0, length = width) {
      const start = byteOffset + rowBytes * modulo(y - top, height) + BYTES.size * left;
      workspace.u8.set(new Uint8ClampedArray(buffer, start, BYTES.size * length), to);
    },
  };
}

/** Keeps the last `capacity` of `rows`, which are those in `range` of a picture of that size. */
export function streamSource(
  workspace: Workspace,
  rows: Rows,
  { width, height }: Size,
  range: RowRange,
  capacity: number,
): RowSource {
  // A single row can stay where it was made, since that is not written to until the next is asked for.
  const addresses = capacity > 1 ? Array.from({ length: capacity }, () => workspace.allocate(BYTES.size * width)) : [];
  const addressOf = (y: number): number => addresses[y % capacity];
  let next = range.top;
  return {
    width,
    height,
    addressOf,
    prepare(first, last) {
      // With a mirrored edge, a `first` above the picture stands for row −first − 1, which may lie below `last`.
      const end = Math.min(Math.max(last + 1, -first), range.bottom);
      if (next < end) {
        const row = rows.next().value!;
        if (row === PAUSE) return false;
        if (capacity > 1) workspace.kernels.copy(addressOf(next), row, width);
        else addresses[0] = row;
        next++;
      }
      return next >= end;
    },
    copy: (y, to, left = 0, length = width) => workspace.kernels.copy(to, addressOf(y) + BYTES.size * left, length),
  };
}
