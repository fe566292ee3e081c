// Rows of pairs: for each colour of a pixel, its 16-bit value and its neighbour's, so that one dot
// product takes two taps. Alpha is left out, which saves a quarter of the work. Only `stackPairs`
// rounds, by at most half a unit, and its caller chooses a shift that fits the values into 16 bits.

import { CORRECT, divide, ESTIMATE, halfOf, isEstimateExact, reciprocalOf, SHIFT } from './divide';
import { packBytes, ROUNDER } from './lanes';

export function toPairs(to: usize, from: usize, length: usize): void {
  const first = i8x16(0, -1, 4, -1, 1, -1, 5, -1, 2, -1, 6, -1, 4, -1, 8, -1);
  const second = i8x16(5, -1, 9, -1, 6, -1, 10, -1, 8, -1, 12, -1, 9, -1, 13, -1);
  const third = i8x16(6, -1, 10, -1, 8, -1, 12, -1, 9, -1, 13, -1, 10, -1, 14, -1);
  for (const end = from + 4 * length; from < end; from += 16, to += 48) {
    const pixels = v128.load(from);
    v128.store(to, i8x16.swizzle(pixels, first));
    v128.store(to, i8x16.swizzle(pixels, second), 16);
    v128.store(to, i8x16.swizzle(v128.load(from, 4), third), 32);
  }
}

function stack(above: v128, sums: v128, half: v128, shift: i32): v128 {
  return v128.or(i32x4.shr_u(above, 16), i32x4.shl(i32x4.shr_s(i32x4.add(sums, half), shift), 16));
}

export function stackPairs(to: usize, above: usize, sums: usize, length: usize, shift: i32): void {
  const half = i32x4.splat((1 << shift) >> 1);
  for (const end = to + 12 * length; to < end; to += 48, above += 48, sums += 48) {
    v128.store(to, stack(v128.load(above), v128.load(sums), half, shift));
    v128.store(to, stack(v128.load(above, 16), v128.load(sums, 16), half, shift), 16);
    v128.store(to, stack(v128.load(above, 32), v128.load(sums, 32), half, shift), 32);
  }
}

function divideRow(method: i32, to: usize, sums: usize, length: usize, offset: i32, divisor: i32): void {
  const offsets = i32x4.splat(offset), divisors = i32x4.splat(divisor), shift = ctz(divisor);
  const half = halfOf(method, divisor), reciprocal = reciprocalOf(method, divisor), rounder = f32x4.splat(ROUNDER);
  const alphas = i32x4.splat(255);
  const toPixels = i8x16(0, 1, 2, 12, 3, 4, 5, 13, 6, 7, 8, 14, 9, 10, 11, 15);
  for (const end = to + 4 * length; to < end; to += 16, sums += 48) {
    const a = divide(method, i32x4.add(v128.load(sums), offsets), shift, divisors, half, reciprocal, rounder);
    const b = divide(method, i32x4.add(v128.load(sums, 16), offsets), shift, divisors, half, reciprocal, rounder);
    const c = divide(method, i32x4.add(v128.load(sums, 32), offsets), shift, divisors, half, reciprocal, rounder);
    v128.store(to, i8x16.swizzle(packBytes(a, b, c, alphas), toPixels));
  }
}

export function dividePairSums(to: usize, sums: usize, length: usize, offset: i32, divisor: i32): void {
  if (popcnt(divisor) === 1) divideRow(SHIFT, to, sums, length, offset, divisor);
  else if (isEstimateExact(divisor)) divideRow(ESTIMATE, to, sums, length, offset, divisor);
  else divideRow(CORRECT, to, sums, length, offset, divisor);
}
