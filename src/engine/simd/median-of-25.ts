// The median of 5×5 bytes in registers, after Kolte, Smith and Su (1999). It only compares, so it is exact.
// Once the columns and then the rows of a box are sorted, its median is that of three values: the largest on the
// diagonal just above the one from bottom left to top right, the median of that one, and the least on the one below.

function min(a: v128, b: v128): v128 {
  return i8x16.min_u(a, b);
}

function max(a: v128, b: v128): v128 {
  return i8x16.max_u(a, b);
}

/** The value at that place among five, from 0 for the least. The optimiser shares the work for one five. */
function ranked(place: i32, a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  const least = min(min(a, b), min(c, d));
  const largest = max(max(a, b), max(c, d));
  const inner = max(min(a, b), min(c, d));
  const otherInner = min(max(a, b), max(c, d));
  const second = min(inner, otherInner);
  const third = max(inner, otherInner);
  if (place === 0) return min(e, least);
  if (place === 1) return max(least, min(e, second));
  if (place === 2) return max(second, min(e, third));
  return place === 3 ? max(third, min(e, largest)) : max(e, largest);
}

/** The bytes of a row whose columns are sorted at a time. Five such strips stay in the L1 cache. */
const STRIP: usize = 2048;
/** From one row of the sorted columns to the next. It has room for the four columns past a strip. */
const STRIDE: usize = STRIP + 64;

/** The value at that place in a row of the sorted columns. */
function inRow(place: i32, row: usize, sorted: usize): v128 {
  const at = row * STRIDE;
  return ranked(
    place,
    v128.load(sorted + at),
    v128.load(sorted + (at + 4)),
    v128.load(sorted + (at + 8)),
    v128.load(sorted + (at + 12)),
    v128.load(sorted + (at + 16)),
  );
}

function sortColumns(sorted: usize, rows: usize, start: usize, end: usize): void {
  for (; start < end; start += 16, sorted += 16) {
    const a = v128.load(load<usize>(rows) + start);
    const b = v128.load(load<usize>(rows, 4) + start);
    const c = v128.load(load<usize>(rows, 8) + start);
    const d = v128.load(load<usize>(rows, 12) + start);
    const e = v128.load(load<usize>(rows, 16) + start);
    v128.store(sorted, ranked(0, a, b, c, d, e));
    v128.store(sorted + STRIDE, ranked(1, a, b, c, d, e));
    v128.store(sorted + 2 * STRIDE, ranked(2, a, b, c, d, e));
    v128.store(sorted + 3 * STRIDE, ranked(3, a, b, c, d, e));
    v128.store(sorted + 4 * STRIDE, ranked(4, a, b, c, d, e));
  }
}

export function medianOf25(to: usize, rows: usize, start: usize, end: usize, room: usize): void {
  while (start < end) {
    const stripEnd = select(start + STRIP, end, start + STRIP < end);
    sortColumns(room, rows, start, stripEnd + 16);
    for (let at = room; start < stripEnd; start += 16, at += 16) {
      const above = max(max(inRow(3, 0, at), inRow(2, 1, at)), max(inRow(1, 2, at), inRow(0, 3, at)));
      const middle = ranked(2, inRow(4, 0, at), inRow(3, 1, at), inRow(2, 2, at), inRow(1, 3, at), inRow(0, 4, at));
      const below = min(min(inRow(4, 1, at), inRow(3, 2, at)), min(inRow(2, 3, at), inRow(1, 4, at)));
      v128.store(to + start, max(min(above, below), min(max(above, below), middle)));
    }
  }
}
