import type { Pass, Rows } from '../pass.js';
import { sourceRows } from '../ring.js';
import { type Tap, tapSummer } from '../taps.js';
import { running } from './running.js';

/** A running sum along the row: a step to the right gains the disc's right rim and loses what lay on its left one. */
export function* disc(pass: Pass, { radius }: { radius: number }, y: number, onBytes: boolean): Rows {
  const reach = pass.reach.left;
  const span = 2 * reach + 1;
  const rims: Tap[] = [];
  let area = 0;
  for (let down = -reach; down <= reach; down++) {
    let half = reach;
    while (half >= 0 && half * half + down * down > radius * radius) half--;
    if (half < 0) continue;
    rims.push([reach + half - span + 1, down, 1], [reach - half - span, down, -1]);
    area += 2 * half + 1;
  }

  // The sum starts where the disc lies wholly on the zeros before each row.
  const { size, sumSize, slide } = running(pass, onBytes);
  const rows = sourceRows(pass, size, span, reach, reach, span);
  const sum = tapSummer(pass, rows);
  const [changes, nothing] = [rows.length, pass.width].map((length) => pass.heap.allocate(sumSize * length));
  for (;;) {
    yield* sum(changes, rims, y++);
    yield slide(changes, nothing, span - 1, 1, 0, area);
  }
}
