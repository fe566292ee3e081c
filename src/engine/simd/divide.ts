// Whole numbers ÷ a divisor below 2^30, rounded half up: exact wherever the result is 0 to 255, and
// on the right side of that range for quotients up to ±2^22. SIMD has no such instruction, so:
// - SHIFT is for a power of two.
// - ESTIMATE multiplies by a float32 reciprocal, which is off by less than 255 × 2^−23. With an odd
//   divisor below 16000, every quotient is further than that from a tie.
// - CORRECT takes a reciprocal that is a little short, and adds 1 where the remainder shows it.

import { nearest } from './lanes';

export const SHIFT = 0;
export const ESTIMATE = 1;
export const CORRECT = 2;

export function isEstimateExact(divisor: i32): bool {
  return divisor % 2 === 1 && divisor < 16000;
}

export function reciprocalOf(method: i32, divisor: i32): v128 {
  return f32x4.splat(f32((method === CORRECT ? 0.999999 : 1.0) / f64(divisor)));
}

/** What `divide` adds before a shift, or else the largest remainder that rounds down. */
export function halfOf(method: i32, divisor: i32): v128 {
  return i32x4.splat((method === SHIFT ? divisor : divisor - 1) >> 1);
}

export function divide(method: i32, sums: v128, shift: i32, divisor: v128, half: v128, reciprocal: v128, rounder: v128): v128 {
  if (method === SHIFT) return i32x4.shr_s(i32x4.add(sums, half), shift);
  const estimate = nearest(f32x4.mul(f32x4.convert_i32x4_s(sums), reciprocal), rounder);
  if (method === ESTIMATE) return estimate;
  return i32x4.sub(estimate, i32x4.gt_s(i32x4.sub(sums, i32x4.mul(estimate, divisor)), half));
}
