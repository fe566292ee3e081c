import type { Pass } from '../rows/pass.js';
import type { Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import type { Tap } from '../rows/taps.js';
import { tapSummer } from '../rows/weighted-sums.js';
import type { OperationOf } from '../step.js';
import { runningSum } from './running-sum.js';

/** How far the disc reaches to each side in the row `y` from its middle, or −1 where it misses that row. */
export function halfWidth(radius: number, y: number): number {
  let half = Math.ceil(radius);
  while (half >= 0 && half * half + y * y > radius * radius) half--;
  return half;
}

/** A running sum along the row. A move to the right gains the disc's new right rim, and loses its old left rim. */
export function* disc(pass: Pass, { radius }: OperationOf<'disc'>, y: number, onBytes: boolean): Rows {
  const reach = pass.reach.left;
  const span = 2 * reach + 1;
  const rims: Tap[] = [];
  let area = 0;
  for (let row = -reach; row <= reach; row++) {
    const half = halfWidth(radius, row);
    if (half < 0) continue;
    // `x` counts from the rightmost column that the disc can reach.
    rims.push({ x: half - reach, y: row, weight: 1 }, { x: -half - reach - 1, y: row, weight: -1 });
    area += 2 * half + 1;
  }

  const { format, sumFormat, slide } = runningSum(pass, onBytes);
  // The disc starts wholly on the leading zeros, where its sum is known to be 0.
  const rows = sourceRows(pass, format, { capacity: span, margins: pass.reach, leadingZeros: span });
  const sum = tapSummer(pass, rows);
  const changes = pass.allocateRow(sumFormat, rows.length);
  // The changes include what is lost, so `slide` has nothing more to subtract.
  const zeros = pass.allocateRow(sumFormat);
  for (; ; y++) {
    yield* sum(changes, rims, y);
    yield slide(changes, zeros, span - 1, 1, 0, area);
  }
}
