// The result is off by `amount` times the error of the blurred row, which on bytes includes its
// rounding. There, amount × 256 and difference × 128 fit 16 bits, and so does their product ÷ 2^15.
// Floats cannot overflow, as an amount is at most 10^15.

import { zipHigh, zipLow } from './lanes';

/** A flat picture's blur is off by less than this share of its value. Smaller differences are not amplified. */
const NOISE: f32 = 1.0 / 16384;

function sharpenWords(value: v128, blurred: v128, amounts: v128, thresholds: v128): v128 {
  const difference = i16x8.sub(value, blurred);
  const passes = i16x8.gt_s(i16x8.abs(difference), thresholds);
  return i16x8.add_sat_s(value, v128.and(i16x8.q15mulr_sat_s(i16x8.shl(difference, 7), amounts), passes));
}

export function sharpenBytes(blurred: usize, original: usize, length: usize, amount: i16, threshold: i16): void {
  const zero = i16x8.splat(0);
  const amounts = i16x8.splat(amount);
  const thresholds = i16x8.splat(threshold);
  for (const end = blurred + 4 * length; blurred < end; blurred += 16, original += 16) {
    const value = v128.load(original);
    const mean = v128.load(blurred);
    const low = sharpenWords(zipLow<u8>(value, zero), zipLow<u8>(mean, zero), amounts, thresholds);
    const high = sharpenWords(zipHigh<u8>(value, zero), zipHigh<u8>(mean, zero), amounts, thresholds);
    v128.store(blurred, i8x16.narrow_i16x8_u(low, high));
  }
}

export function sharpenFloats(blurred: usize, original: usize, length: usize, amount: f32, threshold: f32): void {
  const amounts = f32x4.splat(amount);
  const thresholds = f32x4.splat(threshold);
  const noise = f32x4.splat(NOISE);
  for (const end = blurred + 16 * length; blurred < end; blurred += 16, original += 16) {
    const value = v128.load(original);
    const difference = f32x4.sub(value, v128.load(blurred));
    const passes = f32x4.gt(f32x4.abs(difference), f32x4.pmax(thresholds, f32x4.mul(value, noise)));
    v128.store(blurred, f32x4.add(value, v128.and(f32x4.mul(amounts, difference), passes)));
  }
}
