import type { Pass } from '../rows/pass.js';
import { BYTES, FLOATS } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { byteRows } from '../rows/source-rows.js';
import type { OperationOf } from '../step.js';
import { halfWidth } from './disc.js';
import { pickAlong } from './extreme.js';
import { underlayer } from './underlay.js';

/** The rows of a disc between two pauses. */
const ROWS_PER_PAUSE = 16;

/**
 * The largest alpha of the disc, from its middle row outwards. Before a narrower row joins, what has been
 * gathered is spread along the row by the difference, so each row ends up spread by its own width.
 */
export function* outline(pass: Pass, { radius, colour }: OperationOf<'outline'>, y: number): Rows {
  const { kernels, width, reach } = pass;
  const whole = Math.floor(radius);
  const { at, length } = byteRows(pass, { capacity: 2 * whole + 1, margins: reach });
  const halfWidths = Array.from({ length: whole + 1 }, (_, row) => halfWidth(radius, row));
  const largest = pass.allocateRow(BYTES, length);
  const pick = (to: number, a: number, b: number, pixels: number): void =>
    kernels.pick(to, a, b, BYTES.size * pixels, BYTES.size, 1);
  const widen = pass.widener(FLOATS);
  const shape = pass.allocateRow(FLOATS);
  const underlay = underlayer(pass, colour);

  for (; ; y++) {
    kernels.copy(largest, at(y), length);
    // Pixel x of `largest` stands for pixel x + `spread` of a row.
    let spread = 0;
    for (let distance = 1; distance <= whole + 1; distance++) {
      const more = whole - (halfWidths[distance] ?? 0) - spread;
      pickAlong(pick, largest, BYTES, length - 2 * spread, 2 * more + 1);
      spread += more;
      if (distance > whole) break;
      for (const row of [y - distance, y + distance]) {
        pick(largest, largest, at(row) + BYTES.size * spread, length - 2 * spread);
      }
      if (distance % ROWS_PER_PAUSE === 0) yield PAUSE;
    }
    widen(shape, largest + BYTES.size * (reach.left - whole), width);
    yield underlay(y, shape);
  }
}
