// The guided filter. It sums terms over boxes: to a pixel, two sets of four 32-bit whole numbers, each multiplied by
// alpha and below 2^20. The sets are levels and their squares, or the slopes and offsets of lines. The fourth number
// of the first set is the pixel's weight. A row of `columns` holds sums of terms, and starts a column before the first box.

import { fround, nearest } from './rounding.js';
import type { Views } from './views.js';

/** The sums of columns are shifted by this, so that those of boxes fit 31 bits. */
const COLUMN_SHIFT = 11;

/** Adds weight × (gained − lost) to the columns. Both are rows of floats, whose terms are 16 × alpha × level and 16 × alpha × level² ÷ 255. */
export function moveMoments(
  { i32, f32 }: Views,
  columns: number,
  gained: number,
  lost: number,
  length: number,
  weight: number,
): void {
  const add = (row: number, times: number): void => {
    for (let i = 0; i < 4 * length; i++) {
      const value = f32[(row >> 2) + i];
      const level = fround(value * fround(16 / Math.max(f32[(row >> 2) + (i | 3)], 1)));
      const at = (columns >> 2) + i + (i & ~3);
      i32[at] += times * nearest(16 * value);
      i32[at + 4] += times * nearest(value * level);
    }
  };
  add(gained, weight);
  add(lost, -weight);
}

/** The same for rows of terms. */
export function moveTerms(
  { i32 }: Views,
  columns: number,
  gained: number,
  lost: number,
  length: number,
  weight: number,
): void {
  for (let i = 0; i < 8 * length; i++) {
    i32[(columns >> 2) + i] += weight * (i32[(gained >> 2) + i] - i32[(lost >> 2) + i]);
  }
}

/** Makes a function that gives the eight sums of one box after another: `span` columns, and `fraction` of two more. */
function boxSummer(i32: Int32Array, columns: number, span: number, fraction: number): () => Float32Array {
  const column = (x: number, term: number): number => i32[(columns >> 2) + 8 * x + term] >> COLUMN_SHIFT;
  const inner = new Int32Array(8);
  const sums = new Float32Array(8);
  for (let i = 0; i < 8 * span; i++) inner[i % 8] += column(0, i);
  return () => {
    for (let term = 0; term < 8; term++) {
      inner[term] += column(span, term) - column(0, term);
      sums[term] = fround(inner[term]) + fround((column(0, term) + column(span + 1, term)) * fround(fraction));
    }
    columns += 32;
    return sums;
  };
}

/** Writes the line of each box as the terms 16 × 255 × a and 16 × b, times the alpha in the bytes of `pixels`. `noise` is (threshold ÷ 255)². */
export function fitLines(
  { u8, i32 }: Views,
  lines: number,
  pixels: number,
  columns: number,
  length: number,
  span: number,
  fraction: number,
  noise: number,
): void {
  const nextSums = boxSummer(i32, columns, span, fraction);
  for (; length--; lines += 32, pixels += 4) {
    const sums = nextSums();
    const weight = Math.max(sums[3], 1);
    const ownWeight = 16 * 255 * u8[pixels + 3];
    for (let channel = 0; channel < 4; channel++) {
      // To save a division, the variance stays multiplied by weight², and 1 − a divided by the weight.
      const sum = sums[channel];
      const variance = Math.max(fround(fround(sums[4 + channel] * weight) - fround(sum * sum)), 1);
      const boxNoise = channel < 3 ? fround(fround(noise) * weight) : 0;
      const flatness = fround(ownWeight * fround(boxNoise / fround(variance + fround(boxNoise * weight))));
      i32[(lines >> 2) + channel] = nearest(ownWeight - fround(flatness * weight));
      i32[(lines >> 2) + 4 + channel] = nearest(flatness * sum);
    }
  }
}

/** mean(a) × v + mean(b) on a row of floats, in place. */
export function applyLines(
  { i32, f32 }: Views,
  pixels: number,
  columns: number,
  length: number,
  span: number,
  fraction: number,
): void {
  const nextSums = boxSummer(i32, columns, span, fraction);
  for (let at = pixels >> 2; length--; at += 4) {
    const sums = nextSums();
    for (let channel = 0; channel < 4; channel++) {
      const sum = fround(fround(f32[at + channel] * sums[channel]) + fround(f32[at + 3] * sums[4 + channel]));
      f32[at + channel] = sum / Math.max(sums[3], 1);
    }
  }
}
