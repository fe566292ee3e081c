// Lets an operation run another one on rows that it supplies, as a shadow runs a Gaussian on its shifted source.

import { Pass } from './pass.js';
import type { Rows } from './row-stream.js';

/** The inner source starts this many rows above the outer one, and is so high that no operation reaches its ends. */
const ROWS_ABOVE = 2 ** 16;
const HEIGHT = 2 ** 30 - 1;

/** What an inner operation works on. */
export interface InnerSource {
  /** The width of its result. */
  readonly width: number;
  /** How far it reads on each side of a pixel. */
  readonly reach: number;
  /** Writes the bytes of row `y` to the address `to`: `width` pixels, and `reach` more on either side. */
  readonly copy: (y: number, to: number) => void;
}

/** The rows of the operation that `start` begins, from row `y` down. It has the outer step's light, and no edges. */
export function innerRows(
  outer: Pass,
  { width, reach, copy }: InnerSource,
  y: number,
  start: (pass: Pass, y: number) => Rows,
): Rows {
  const pass = new Pass({
    step: { ...outer.step, edge: 'crop', alpha: 'auto' },
    source: {
      width: width + 2 * reach,
      height: HEIGHT,
      prepare: () => true,
      copy: (row, to) => copy(row - ROWS_ABOVE, to),
    },
    workspace: outer.workspace,
    scratch: outer.scratch,
    area: { left: reach, right: reach + width },
    reach: { left: reach, top: reach, right: reach, bottom: reach },
    alpha: 'premultiplied',
  });
  return start(pass, y + ROWS_ABOVE);
}
