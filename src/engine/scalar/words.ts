import { DOUBLE_ROUNDER } from './rounding.js';
import type { Views } from './views.js';

/** Bytes to words: each colour × 64. */
export function toWords({ u8, i16 }: Views, to: number, from: number, length: number): void {
  to >>= 1;
  for (let x = 0; x < length; x++, from += 4) {
    for (let channel = 0; channel < 3; channel++) i16[to++] = 64 * u8[from + channel];
  }
}

/** The same from floats that are levels, not multiplied by alpha. It rounds to the nearest, and ties to even. */
export function floatsToWords({ f32, i16 }: Views, to: number, from: number, length: number): void {
  to >>= 1;
  from >>= 2;
  for (let x = 0; x < length; x++, from += 4) {
    for (let channel = 0; channel < 3; channel++) {
      i16[to++] = 64 * f32[from + channel] + DOUBLE_ROUNDER - DOUBLE_ROUNDER;
    }
  }
}

/**
 * Sums terms on rows of words, beginning at `start`. A term is three 32-bit numbers: a weight that counts units
 * of 2^−15, and two addresses. The first `pairs` terms weigh the sum of both rows, and the next `singles` only the
 * first row. Each product is rounded half up. With a `divisor` of 0 the result is words. Otherwise it is opaque
 * bytes: the sum ÷ divisor, rounded half up.
 */
export function weighWords(
  { u8, i16, i32 }: Views,
  to: number,
  terms: number,
  pairs: number,
  singles: number,
  length: number,
  start: number,
  divisor: number,
): void {
  const firstSingle = (terms >> 2) + 3 * pairs;
  const end = firstSingle + 3 * singles;
  for (let i = 0; i < 3 * length; i++) {
    let sum = start;
    for (let term = terms >> 2; term < end; term += 3) {
      const value = i16[(i32[term + 1] >> 1) + i] + (term < firstSingle ? i16[(i32[term + 2] >> 1) + i] : 0);
      sum += (value * i32[term] + 16384) >> 15;
    }
    if (!divisor) {
      i16[(to >> 1) + i] = sum;
      continue;
    }
    u8[to++] = Math.floor(sum / divisor + 0.5);
    if (i % 3 === 2) u8[to++] = 255;
  }
}
