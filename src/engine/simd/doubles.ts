// Between bytes and rows of doubles. Widening is exact: a level of at most 38 bits times an
// alpha of 8. Narrowing clamps before it rounds, so no value overflows, and NaN becomes 0. Its
// error is a few units in the 53rd bit, which EPSILON outweighs, so that ties round up.

import { zipHigh, zipLow } from './lanes';

const EPSILON = 1e-9;
/** Adding 2^52 rounds to a whole number, and leaves that in the lowest bits. */
const ROUNDER = 4503599627370496.0;

export function widenDoubles(to: usize, from: usize, length: usize, levels: usize, premultiplied: bool): void {
  const full = f64x2.splat(255);
  for (const end = from + 4 * length; from < end; from += 4, to += 32) {
    const alpha = f64x2.convert_low_i32x4_s(i32x4.splat(load<u8>(from, 3)));
    const red = v128.load64_zero(levels + 8 * <usize>load<u8>(from));
    const redGreen = v128.load64_lane(levels + 8 * <usize>load<u8>(from, 1), red, 1);
    const blue = levels + 8 * <usize>load<u8>(from, 2);
    if (premultiplied) {
      v128.store(to, f64x2.mul(redGreen, alpha));
      v128.store(to, f64x2.mul(v128.load64_lane(blue, full, 0), alpha), 16);
    } else {
      v128.store(to, f64x2.mul(redGreen, full));
      v128.store(to, f64x2.mul(v128.load64_lane(blue, alpha, 0), full), 16);
    }
  }
}

/** Two pixels at a time, a channel to a vector, so that they share one division. */
export function narrowDoubles(
  to: usize,
  from: usize,
  length: usize,
  scale: f64,
  bias: f64,
  premultiplied: bool,
  srgb: usize,
  steps: f64,
): void {
  const zero = f64x2.splat(0);
  const full = f64x2.splat(255);
  const epsilon = f64x2.splat(EPSILON);
  const rounder = f64x2.splat(ROUNDER);
  const scales = f64x2.splat(scale);
  const offset = f64x2.splat(bias + EPSILON);
  const stepLanes = f64x2.splat(steps);
  for (const end = to + 4 * length; to < end; to += 8, from += 64) {
    const sum = zipHigh<f64>(v128.load(from, 16), v128.load(from, 48));
    const alpha = f64x2.mul(sum, scales);
    let factor = scales;
    if (premultiplied) factor = v128.and(f64x2.div(full, sum), f64x2.gt(alpha, epsilon));
    const red = toLevel(zipLow<f64>(v128.load(from), v128.load(from, 32)), factor, offset, zero, full);
    const green = toLevel(zipHigh<f64>(v128.load(from), v128.load(from, 32)), factor, offset, zero, full);
    const blue = toLevel(zipLow<f64>(v128.load(from, 16), v128.load(from, 48)), factor, offset, zero, full);
    let pixels = i64x2.shl(f64x2.add(toLevel(sum, scales, epsilon, zero, full), rounder), 24);
    if (srgb) {
      v128.store64_lane(to, v128.shuffle<u32>(pixels, pixels, 0, 2, 0, 2), 0);
      lookUp(to, srgb, f64x2.add(f64x2.mul(red, stepLanes), rounder));
      lookUp(to + 1, srgb, f64x2.add(f64x2.mul(green, stepLanes), rounder));
      lookUp(to + 2, srgb, f64x2.add(f64x2.mul(blue, stepLanes), rounder));
    } else {
      pixels = v128.or(pixels, f64x2.add(red, rounder));
      pixels = v128.or(pixels, i64x2.shl(f64x2.add(green, rounder), 8));
      pixels = v128.or(pixels, i64x2.shl(f64x2.add(blue, rounder), 16));
      v128.store64_lane(to, v128.shuffle<u32>(pixels, pixels, 0, 2, 0, 2), 0);
    }
  }
}

function toLevel(value: v128, factor: v128, offset: v128, zero: v128, full: v128): v128 {
  return f64x2.pmin(f64x2.pmax(zero, f64x2.add(f64x2.mul(value, factor), offset)), full);
}

function lookUp(to: usize, table: usize, indices: v128): void {
  store<u8>(to, load<u8>(table + i32x4.extract_lane(indices, 0)));
  store<u8>(to, load<u8>(table + i32x4.extract_lane(indices, 2)), 4);
}
