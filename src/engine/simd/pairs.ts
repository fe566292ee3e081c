// Rows of pairs: for each colour of a pixel, its 16-bit value and its neighbour's, so that one dot
// product takes two taps. Alpha is left out, which saves a quarter of the work. Only `stackPairs`
// drops bits, and its caller chooses a shift of at most 16 that fits the values into 16 bits.

import { canMultiply, CORRECTED, divide, factorOf, MULTIPLY, SHIFT } from './divide';
import { packBytes, ROUNDER } from './lanes';

/**
 * Four pixels at a time, as 16-bit lanes:
 *
 *     first    r0 r1 g0 g1 b0 b1 r1 r2
 *     second   g1 g2 b1 b2 r2 r3 g2 g3
 *     third    b2 b3 r3 r4 g3 g4 b3 b4
 */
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

/** Each lane gets the upper half of `above`, then sum ÷ 2^shift, which is the upper half of sum × `lift`. */
function stack(above: v128, sums: v128, lift: v128): v128 {
  return i16x8.shuffle(i32x4.shr_u(above, 16), i32x4.mul(sums, lift), 0, 9, 2, 11, 4, 13, 6, 15);
}

export function stackPairs(to: usize, above: usize, sums: usize, length: usize, shift: i32): void {
  const lift = i32x4.splat(1 << (16 - shift));
  for (const end = to + 12 * length; to < end; to += 48, above += 48, sums += 48) {
    v128.store(to, stack(v128.load(above), v128.load(sums), lift));
    v128.store(to, stack(v128.load(above, 16), v128.load(sums, 16), lift), 16);
    v128.store(to, stack(v128.load(above, 32), v128.load(sums, 32), lift), 32);
  }
}

function divideRow(method: i32, to: usize, sums: usize, length: usize, divisor: i32): void {
  const shift = ctz(divisor);
  const factor = factorOf(method, divisor);
  const divisors = i32x4.splat(divisor);
  const rounder = f32x4.splat(ROUNDER);
  const alphas = i32x4.splat(255);
  const toPixels = i8x16(0, 1, 2, 12, 3, 4, 5, 13, 6, 7, 8, 14, 9, 10, 11, 15);
  for (const end = to + 4 * length; to < end; to += 16, sums += 48) {
    const a = divide(method, v128.load(sums), shift, factor, divisors, rounder);
    const b = divide(method, v128.load(sums, 16), shift, factor, divisors, rounder);
    const c = divide(method, v128.load(sums, 32), shift, factor, divisors, rounder);
    v128.store(to, i8x16.swizzle(packBytes(a, b, c, alphas), toPixels));
  }
}

/** No sum is beyond ±largest. */
export function dividePairSums(to: usize, sums: usize, length: usize, divisor: i32, largest: i32): void {
  if (canMultiply(divisor, largest)) divideRow(MULTIPLY, to, sums, length, divisor);
  else if (popcnt(divisor) === 1) divideRow(SHIFT, to, sums, length, divisor);
  else divideRow(CORRECTED, to, sums, length, divisor);
}
