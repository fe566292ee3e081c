import type { Views } from './views.js';

/**
 * The median of a box that is `span` a side, for the byte offsets from `start` up to `end` of rows
 * of bytes (`size` 4) or keys (8). It is Huang's method: a histogram slides along the row, and the
 * search for each median starts at the one before. `counts` holds a count for each value, and then one
 * for each group of values, which lets the search skip a group. It must be zeros, and is left so.
 */
export function median(
  { u8, u16, i32 }: Views,
  to: number,
  rows: number,
  span: number,
  start: number,
  end: number,
  size: number,
  counts: number,
): void {
  const shift = size >> 3;
  const values = shift ? u16 : u8;
  const groupBits = shift ? 7 : 3;
  const group = 1 << groupBits;
  const singles = counts >> 1;
  const groups = singles + (256 << (8 * shift));
  const half = (span * span) >> 1;
  let middle = 0;
  let below = 0;

  const countColumn = (offset: number, change: number): void => {
    for (let row = 0; row < span; row++) {
      const value = values[(i32[(rows >> 2) + row] + offset) >> shift];
      u16[singles + value] += change;
      u16[groups + (value >> groupBits)] += change;
      below += change & ((value - middle) >> 31);
    }
  };

  for (let first = start; first < start + size; first += size >> 2) {
    const lead = size * (span - 1);
    let offset = first;
    for (; offset < first + lead; offset += size) countColumn(offset, 1);
    for (offset = first; offset < end; offset += size) {
      countColumn(offset + lead, 1);
      while (below > half) {
        below -= middle % group ? u16[singles + --middle] : u16[groups + ((middle -= group) >> groupBits)];
      }
      for (;;) {
        if (middle % group === 0 && below + u16[groups + (middle >> groupBits)] <= half) {
          below += u16[groups + (middle >> groupBits)];
          middle += group;
        } else if (below + u16[singles + middle] <= half) below += u16[singles + middle++];
        else break;
      }
      values[(to + offset) >> shift] = middle;
      countColumn(offset, -1);
    }
    for (let left = 0; left < lead; left += size) countColumn(offset + left, -1);
  }
}
