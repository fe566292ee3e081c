// A box of premultiplied pixels in 32-bit whole numbers, straight from bytes and back to them. The sums are exact:
// the caller limits the side, so that they stay below 2^31. In linear light they lose their lowest bits along the row,
// which moves a colour by less than one of the table's steps, and alpha not at all. A quotient is off by 3 × 2^−24 of
// itself. As a mean, it needs no clamping.

import { addPairs, lookUpColours, zipHigh, zipLow } from './lanes';

/** 2^23. Adding it to a float32 from 0 to 2^23 rounds that to a whole number, which is left in the lowest 23 bits. */
const ROUNDER: f32 = 8388608;

/** Each lane of `levels` and of `alphas` holds the gained value and then the lost one, in 16 bits. */
function moveColumn(column: usize, offset: usize, levels: v128, alphas: v128): void {
  v128.store(column + offset, addPairs(v128.load(column + offset), levels, alphas));
}

function levelAt(table: usize, row: usize, channel: usize): usize {
  return table + 2 * <usize>load<u8>(row + channel);
}

/** The linear levels of two pixels, as `moveColumn` takes them. The lane of alpha stays `full`. */
function linearLevels(gained: usize, lost: usize, offset: usize, table: usize, full: v128): v128 {
  let levels = v128.load16_lane(levelAt(table, gained, offset), full, 0);
  levels = v128.load16_lane(levelAt(table, lost, offset), levels, 1);
  levels = v128.load16_lane(levelAt(table, gained, offset + 1), levels, 2);
  levels = v128.load16_lane(levelAt(table, lost, offset + 1), levels, 3);
  levels = v128.load16_lane(levelAt(table, gained, offset + 2), levels, 4);
  return v128.load16_lane(levelAt(table, lost, offset + 2), levels, 5);
}

export function moveWideColumns(columns: usize, gained: usize, lost: usize, length: usize, linear: usize): void {
  const zero = i32x4.splat(0);
  const opaque = i32x4.splat(0xff000000);
  const full = v128.load16_splat(linear + 2 * 255);
  for (const end = gained + 4 * length; gained < end; gained += 16, lost += 16, columns += 64) {
    const plus = v128.load(gained);
    const minus = v128.load(lost);
    const alphas = i32x4.sub(i32x4.shr_u(plus, 24), i32x4.shl(i32x4.shr_u(minus, 24), 16));
    let a: v128, b: v128, c: v128, d: v128;
    if (linear) {
      a = linearLevels(gained, lost, 0, linear, full);
      b = linearLevels(gained, lost, 4, linear, full);
      c = linearLevels(gained, lost, 8, linear, full);
      d = linearLevels(gained, lost, 12, linear, full);
    } else {
      const first = zipLow<u8>(v128.or(plus, opaque), v128.or(minus, opaque));
      const last = zipHigh<u8>(v128.or(plus, opaque), v128.or(minus, opaque));
      a = zipLow<u8>(first, zero);
      b = zipHigh<u8>(first, zero);
      c = zipLow<u8>(last, zero);
      d = zipHigh<u8>(last, zero);
    }
    moveColumn(columns, 0, a, i32x4.shuffle(alphas, alphas, 0, 0, 0, 0));
    moveColumn(columns, 16, b, i32x4.shuffle(alphas, alphas, 1, 1, 1, 1));
    moveColumn(columns, 32, c, i32x4.shuffle(alphas, alphas, 2, 2, 2, 2));
    moveColumn(columns, 48, d, i32x4.shuffle(alphas, alphas, 3, 3, 3, 3));
  }
}

/** What the box's sum gains from one pixel to the next. */
function change(gained: usize, lost: usize, offset: usize, shift: i32): v128 {
  return i32x4.sub(i32x4.shr_s(v128.load(gained + offset), shift), i32x4.shr_s(v128.load(lost + offset), shift));
}

function rounded(sums: v128, factor: v128, rounder: v128): v128 {
  return f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(sums), factor), rounder);
}

function slideRow(to: usize, lost: usize, span: i32, length: usize, full: i32, shift: i32, srgb: usize): void {
  const rounder = f32x4.splat(ROUNDER);
  const one = f32x4.splat(1);
  const dividend = f32x4.splat(f32(full));
  const scale = f32x4.splat(1 / f32((full >> shift) * span * span));
  let sum = i32x4.splat(0);
  let gained = lost;
  for (; span; span--, gained += 16) sum = i32x4.add(sum, i32x4.shr_s(v128.load(gained), shift));
  for (const end = to + 4 * length; to < end; to += 16, gained += 64, lost += 64) {
    const a = i32x4.add(sum, change(gained, lost, 0, shift));
    const b = i32x4.add(a, change(gained, lost, 16, shift));
    const c = i32x4.add(b, change(gained, lost, 32, shift));
    sum = i32x4.add(c, change(gained, lost, 48, shift));
    const alphas = zipHigh<f64>(zipHigh<f32>(a, b), zipHigh<f32>(c, sum));
    const factor = f32x4.div(dividend, f32x4.pmax(f32x4.convert_i32x4_s(alphas), one));
    const red = rounded(zipLow<f64>(zipLow<f32>(a, b), zipLow<f32>(c, sum)), factor, rounder);
    const green = rounded(zipHigh<f64>(zipLow<f32>(a, b), zipLow<f32>(c, sum)), factor, rounder);
    const blue = rounded(zipLow<f64>(zipHigh<f32>(a, b), zipHigh<f32>(c, sum)), factor, rounder);
    const alpha = i32x4.shl(rounded(alphas, scale, rounder), 24);
    if (srgb) {
      v128.store(to, alpha);
      lookUpColours(to, srgb, v128.xor(red, rounder), v128.xor(green, rounder), v128.xor(blue, rounder));
    } else {
      const colours = v128.or(v128.xor(red, rounder), v128.or(i32x4.shl(green, 8), i32x4.shl(blue, 16)));
      v128.store(to, v128.or(colours, alpha));
    }
  }
}

export function slideWide(
  to: usize,
  columns: usize,
  span: i32,
  length: usize,
  full: i32,
  shift: i32,
  srgb: usize,
): void {
  if (srgb) slideRow(to, columns, span, length, full, shift, srgb);
  else slideRow(to, columns, span, length, full, 0, 0);
}
