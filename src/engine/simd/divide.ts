// Whole numbers ÷ a divisor, rounded down: exact wherever the result is 0 to 255. Other quotients up
// to ±2^22 still clamp to the right byte. SIMD has no such instruction, so there are four methods.

import { nearest } from './lanes';

/** For a power of two. */
export const SHIFT = 0;
/** Times 2^BITS ÷ divisor, rounded up, and then shifted: for where `canMultiply` holds. */
export const MULTIPLY = 1;
/**
 * Times a float32 reciprocal, and rounded to the nearest. That is off by less than 255 × 2^−23, and
 * with an odd divisor below 16000, every quotient is further than that from a tie.
 */
export const NEAREST = 2;
/** The nearest, less 1 where the remainder is negative: for any divisor. */
export const CORRECTED = 3;

/** A constant, because a shift by a variable costs four instructions. */
const BITS = 22;

function multiplierOf(divisor: i32): i32 {
  return ((1 << BITS) - 1) / divisor + 1;
}

/**
 * Whether MULTIPLY is exact: no dividend up to ±largest may overflow, and the multiplier's rounding
 * may not lift any quotient below 256 to the next whole number.
 */
export function canMultiply(divisor: i32, largest: i32): bool {
  const multiplier = f64(multiplierOf(divisor));
  const unit = f64(1 << BITS);
  return multiplier * largest < 2147483648.0 && 256.0 * divisor * (multiplier * divisor - unit) < unit;
}

export function factorOf(method: i32, divisor: i32): v128 {
  return method === MULTIPLY ? i32x4.splat(multiplierOf(divisor)) : f32x4.splat(1 / f32(divisor));
}

/** `shift` is for a power of two. */
export function divide(method: i32, sums: v128, shift: i32, factor: v128, divisor: v128, rounder: v128): v128 {
  if (method === SHIFT) return i32x4.shr_s(sums, shift);
  if (method === MULTIPLY) return i32x4.shr_s(i32x4.mul(sums, factor), BITS);
  const estimate = nearest(f32x4.mul(f32x4.convert_i32x4_s(sums), factor), rounder);
  return method === NEAREST
    ? estimate
    : i32x4.add(estimate, i32x4.shr_s(i32x4.sub(sums, i32x4.mul(estimate, divisor)), 31));
}
