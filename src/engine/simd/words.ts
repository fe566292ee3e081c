// Rows of words: 16 bits for each colour, at 64 × its level, so that the sum of two still fits. Alpha is left
// out, which saves a quarter of the work. A product is rounded to a whole number, so each term adds an error of
// at most a half. Sums may wrap on the way: the caller chooses weights that keep the total within ±32767.

import { ROUNDER } from './lanes';

export function toWords(to: usize, from: usize, length: usize): void {
  const first = i8x16(0, -1, 1, -1, 2, -1, 4, -1, 5, -1, 6, -1, 8, -1, 9, -1);
  const second = i8x16(2, -1, 4, -1, 5, -1, 6, -1, 8, -1, 9, -1, 10, -1, 12, -1);
  const third = i8x16(5, -1, 6, -1, 8, -1, 9, -1, 10, -1, 12, -1, 13, -1, 14, -1);
  for (const end = from + 4 * length; from < end; from += 32, to += 48) {
    v128.store(to, i16x8.shl(i8x16.swizzle(v128.load(from), first), 6));
    v128.store(to, i16x8.shl(i8x16.swizzle(v128.load(from, 8), second), 6), 16);
    v128.store(to, i16x8.shl(i8x16.swizzle(v128.load(from, 16), third), 6), 32);
  }
}

/** Adding the rounder leaves 64 × a level in the lowest bits. Each store writes 2 bytes too many, which the next overwrites. */
export function floatsToWords(to: usize, from: usize, length: usize): void {
  const rounder = f32x4.splat(ROUNDER / 64);
  const colours = i8x16(0, 1, 4, 5, 8, 9, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1);
  for (const end = from + 16 * length; from < end; from += 16, to += 6) {
    v128.store64_lane(to, i8x16.swizzle(f32x4.add(v128.load(from), rounder), colours), 0);
  }
}

function addSingle(sum: v128, weight: v128, row: usize, offset: usize): v128 {
  return i16x8.add(sum, i16x8.q15mulr_sat_s(v128.load(row + offset), weight));
}

function addPair(sum: v128, weight: v128, row: usize, partner: usize, offset: usize): v128 {
  return i16x8.add(sum, i16x8.q15mulr_sat_s(i16x8.add(v128.load(row + offset), v128.load(partner + offset)), weight));
}

/** Sums ÷ a divisor, rounded half up, as `weighWords` sets it up. */
function divide(sums: v128, fine: v128, coarse: v128): v128 {
  return i16x8.q15mulr_sat_s(i16x8.q15mulr_sat_s(sums, fine), coarse);
}

/** Divides the sums of eight pixels, and stores them as opaque bytes. */
function storeBytes(to: usize, a: v128, b: v128, c: v128, fine: v128, coarse: v128): void {
  const opaque = i32x4.splat(0xff000000);
  const firstFour = i8x16(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1);
  const lastFour = i8x16(4, 5, 6, -1, 7, 8, 9, -1, 10, 11, 12, -1, 13, 14, 15, -1);
  const middle = divide(b, fine, coarse);
  v128.store(to, v128.or(i8x16.swizzle(i8x16.narrow_i16x8_u(divide(a, fine, coarse), middle), firstFour), opaque));
  v128.store(to, v128.or(i8x16.swizzle(i8x16.narrow_i16x8_u(middle, divide(c, fine, coarse)), lastFour), opaque), 16);
}

function storeWords(to: usize, a: v128, b: v128, c: v128): void {
  v128.store(to, a);
  v128.store(to, b, 16);
  v128.store(to, c, 32);
}

/**
 * 32 pixels at a time, in twelve sums that stay in registers.
 *
 * It divides with two rounded products: by 2^bits ÷ divisor, and then by 2^−bits. The first rounding lifts a
 * quotient by less than 1 ÷ divisor. That is harmless for an even divisor, and for an odd one once the sum is
 * made 1 smaller. With the first factor rounded down and up for these, it is exact up to 54, and for 64.
 */
export function weighWords(
  to: usize,
  terms: usize,
  pairs: usize,
  singles: usize,
  length: usize,
  start: i32,
  divisor: i32,
): void {
  const bits = 31 - clz(divisor | 1);
  const isOdd = divisor > 1 ? divisor & 1 : 0;
  const fine = i16x8.splat(i16(min((32768 << bits) / max(divisor, 1) + isOdd, 32767)));
  const coarse = i16x8.splat(i16(min(32768 >> bits, 32767)));
  const starts = i16x8.splat(i16(start - isOdd));
  const firstSingle = terms + 12 * pairs;
  const end = firstSingle + 12 * singles;
  for (let offset: usize = 0; offset < 6 * length; offset += 192) {
    let a = starts;
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    let g = a;
    let h = a;
    let i = a;
    let j = a;
    let k = a;
    let l = a;
    let term = terms;
    for (; term < firstSingle; term += 12) {
      const row = load<usize>(term, 4) + offset;
      const partner = load<usize>(term, 8) + offset;
      const weight = v128.load16_splat(term);
      a = addPair(a, weight, row, partner, 0);
      b = addPair(b, weight, row, partner, 16);
      c = addPair(c, weight, row, partner, 32);
      d = addPair(d, weight, row, partner, 48);
      e = addPair(e, weight, row, partner, 64);
      f = addPair(f, weight, row, partner, 80);
      g = addPair(g, weight, row, partner, 96);
      h = addPair(h, weight, row, partner, 112);
      i = addPair(i, weight, row, partner, 128);
      j = addPair(j, weight, row, partner, 144);
      k = addPair(k, weight, row, partner, 160);
      l = addPair(l, weight, row, partner, 176);
    }
    for (; term < end; term += 12) {
      const row = load<usize>(term, 4) + offset;
      const weight = v128.load16_splat(term);
      a = addSingle(a, weight, row, 0);
      b = addSingle(b, weight, row, 16);
      c = addSingle(c, weight, row, 32);
      d = addSingle(d, weight, row, 48);
      e = addSingle(e, weight, row, 64);
      f = addSingle(f, weight, row, 80);
      g = addSingle(g, weight, row, 96);
      h = addSingle(h, weight, row, 112);
      i = addSingle(i, weight, row, 128);
      j = addSingle(j, weight, row, 144);
      k = addSingle(k, weight, row, 160);
      l = addSingle(l, weight, row, 176);
    }
    if (divisor) {
      storeBytes(to, a, b, c, fine, coarse);
      storeBytes(to + 32, d, e, f, fine, coarse);
      storeBytes(to + 64, g, h, i, fine, coarse);
      storeBytes(to + 96, j, k, l, fine, coarse);
      to += 128;
    } else {
      storeWords(to, a, b, c);
      storeWords(to + 48, d, e, f);
      storeWords(to + 96, g, h, i);
      storeWords(to + 144, j, k, l);
      to += 192;
    }
  }
}
