// Between bytes and rows of floats. Widening sRGB is exact, as level × alpha has 16 bits, and linear
// light is off by 2^−23 of the value. Narrowing clamps before it rounds, so no value overflows.
// Before rounding, it adds NUDGE to colour and takes it from alpha. That is more than the error of the sums,
// so the two never round wrongly in the same direction, which would be two levels off once premultiplied.

import { lookUpColours, nearest, packBytes, planesToPixels, ROUNDER, zipHigh, zipLow } from './lanes';

const NUDGE: f32 = 1.0 / 128;

function storePixels(asFloats: bool, to: usize, words: v128, zero: v128, split: v128): void {
  if (!asFloats) return v128.store(to, i8x16.swizzle(words, split));
  v128.store(to, f32x4.convert_i32x4_s(zipLow<u16>(words, zero)));
  v128.store(to, f32x4.convert_i32x4_s(zipHigh<u16>(words, zero)), 16);
}

/**
 * Four pixels at a time, to floats or to a split row. Each swizzle gives a vector for two pixels:
 *
 *     firstAlphas   a0 a0 a0 a0 a1 a1 a1 a1, in 16 bits each
 *     split         lower bytes of pixel 0, its upper bytes, lower bytes of pixel 1, its upper bytes
 */
function premultiply(asFloats: bool, to: usize, from: usize, length: usize): void {
  const zero = i32x4.splat(0);
  const opaque = i32x4.splat(0xff000000);
  const step: usize = asFloats ? 32 : 16;
  const firstAlphas = i8x16(3, -1, 3, -1, 3, -1, 3, -1, 7, -1, 7, -1, 7, -1, 7, -1);
  const lastAlphas = i8x16(11, -1, 11, -1, 11, -1, 11, -1, 15, -1, 15, -1, 15, -1, 15, -1);
  const split = i8x16(0, 2, 4, 6, 1, 3, 5, 7, 8, 10, 12, 14, 9, 11, 13, 15);
  for (const end = from + 4 * length; from < end; from += 16, to += 2 * step) {
    const pixels = v128.load(from);
    const levels = v128.or(pixels, opaque);
    storePixels(asFloats, to, i16x8.mul(zipLow<u8>(levels, zero), i8x16.swizzle(pixels, firstAlphas)), zero, split);
    storePixels(
      asFloats,
      to + step,
      i16x8.mul(zipHigh<u8>(levels, zero), i8x16.swizzle(pixels, lastAlphas)),
      zero,
      split,
    );
  }
}

export function toSplit(to: usize, from: usize, length: usize): void {
  premultiply(false, to, from, length);
}

export function widenFloats(to: usize, from: usize, length: usize, levels: usize, premultiplied: bool): void {
  // In sRGB, each level stands for itself.
  if (premultiplied && load<f32>(levels, 4) === 1) return premultiply(true, to, from, length);
  const full = f32x4.splat(255);
  for (const end = from + 4 * length; from < end; from += 4, to += 16) {
    let colour = v128.load32_lane(levels + 4 * <usize>load<u8>(from), full, 0);
    colour = v128.load32_lane(levels + 4 * <usize>load<u8>(from, 1), colour, 1);
    colour = v128.load32_lane(levels + 4 * <usize>load<u8>(from, 2), colour, 2);
    v128.store(to, f32x4.mul(colour, premultiplied ? f32x4.convert_i32x4_s(i32x4.splat(load<u8>(from, 3))) : full));
  }
}

function toLevel(value: v128, factor: v128, offset: v128, zero: v128, rounder: v128): v128 {
  return nearest(f32x4.pmax(zero, f32x4.add(f32x4.mul(value, factor), offset)), rounder);
}

/** Four pixels at a time, a channel to a vector, so that they share one division. */
export function narrowFloats(
  to: usize,
  from: usize,
  length: usize,
  scale: f32,
  bias: f32,
  premultiplied: bool,
  srgb: usize,
  steps: f32,
): void {
  const zero = f32x4.splat(0);
  const rounder = f32x4.splat(ROUNDER);
  const toPixels = planesToPixels();
  const scales = f32x4.splat(scale);
  const last = i32x4.splat(255 * i32(steps));
  const dividend = f32x4.splat(255 * steps);
  const colourOffset = f32x4.splat((bias + NUDGE) * steps);
  const alphaOffset = f32x4.splat(-NUDGE);
  const leastAlphaSum = f32x4.splat(1e-9 / scale);
  for (const end = to + 4 * length; to < end; to += 16, from += 64) {
    const redGreen0 = zipLow<f32>(v128.load(from), v128.load(from, 16));
    const redGreen1 = zipLow<f32>(v128.load(from, 32), v128.load(from, 48));
    const blueAlpha0 = zipHigh<f32>(v128.load(from), v128.load(from, 16));
    const blueAlpha1 = zipHigh<f32>(v128.load(from, 32), v128.load(from, 48));
    const sum = zipHigh<f64>(blueAlpha0, blueAlpha1);
    const factor = premultiplied
      ? v128.and(f32x4.div(dividend, sum), f32x4.gt(sum, leastAlphaSum))
      : f32x4.splat(scale * steps);
    const red = toLevel(zipLow<f64>(redGreen0, redGreen1), factor, colourOffset, zero, rounder);
    const green = toLevel(zipHigh<f64>(redGreen0, redGreen1), factor, colourOffset, zero, rounder);
    const blue = toLevel(zipLow<f64>(blueAlpha0, blueAlpha1), factor, colourOffset, zero, rounder);
    v128.store(
      to,
      i8x16.swizzle(packBytes(red, green, blue, toLevel(sum, scales, alphaOffset, zero, rounder)), toPixels),
    );
    if (srgb) lookUpColours(to, srgb, i32x4.min_u(red, last), i32x4.min_u(green, last), i32x4.min_u(blue, last));
  }
}

export function sumsToFloats(row: usize, length: usize): void {
  for (const end = row + 16 * length; row < end; row += 32) {
    v128.store(row, f32x4.convert_i32x4_s(v128.load(row)));
    v128.store(row, f32x4.convert_i32x4_s(v128.load(row, 16)), 16);
  }
}
