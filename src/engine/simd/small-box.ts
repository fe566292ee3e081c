// A box of opaque bytes with a side of 3, 5 or 7. Its sums fit 16 bits, so a vector holds two pixels.
// With the factor 2^18 ÷ area and the bias 7 × area ÷ 16, both rounded, every sum that such a box can
// have gives its quotient rounded half up. For a side of 9, no factor and bias do.

import { zipHigh, zipLow } from './lanes';

export function moveSmallColumns(columns: usize, gained: usize, lost: usize, length: usize): void {
  const zero = i16x8.splat(0);
  for (const end = gained + 4 * length; gained < end; gained += 16, lost += 16, columns += 32) {
    const plus = v128.load(gained);
    const minus = v128.load(lost);
    v128.store(columns, i16x8.add(v128.load(columns), i16x8.sub(zipLow<u8>(plus, zero), zipLow<u8>(minus, zero))));
    v128.store(
      columns,
      i16x8.add(v128.load(columns, 16), i16x8.sub(zipHigh<u8>(plus, zero), zipHigh<u8>(minus, zero))),
      16,
    );
  }
}

/** The sum of a column and the next, for two pixels. */
function twoColumns(columns: usize, offset: usize): v128 {
  return i16x8.add(v128.load(columns + offset), v128.load(columns + offset + 8));
}

export function slideSmall(to: usize, columns: usize, span: i32, length: usize): void {
  const area = span * span;
  const multiplier = ((1 << 18) + area / 2) / area;
  const bias = (7 * area + 8) >> 4;
  const factor = i16x8.splat(i16(multiplier));
  let sum = i16x8.splat(i16(bias));
  let gained = columns;
  for (; span; span--, gained += 8) sum = i16x8.add(sum, v128.load(gained));
  for (const end = to + 4 * length; to < end; to += 16, columns += 32, gained += 32) {
    const next = i16x8.add(sum, i16x8.sub(twoColumns(gained, 0), twoColumns(columns, 0)));
    v128.store(
      to,
      i8x16.narrow_i16x8_u(
        i16x8.shr_u(i16x8.q15mulr_sat_s(sum, factor), 3),
        i16x8.shr_u(i16x8.q15mulr_sat_s(next, factor), 3),
      ),
    );
    sum = i16x8.add(next, i16x8.sub(twoColumns(gained, 16), twoColumns(columns, 16)));
  }
}
