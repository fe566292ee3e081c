// Rows of a mask's strengths, and blending by them.

import { clamp } from '../numbers.js';
import { lumaSum, WHITE_SUM } from './luma.js';
import { fround, FLOAT_ROUNDER, nearest } from './rounding.js';
import type { Views } from './views.js';

/** Added to each alpha, so that a weight of 0 or 1 also holds beside a clear pixel. */
const LEAST_ALPHA = 1 / 1024;
/** The weight that stands for 1. */
const FULL = 32767;

/**
 * A gradient's strengths. Pixel x has the offsets u = x × `step` + `start` and `v`, and the place u + v or √(u² + v²).
 * Each of the `segments` is four floats: the place where it begins, and there an origin, a strength and a slope.
 * The first begins at NaN, and so does a last one that only ends the table.
 */
export function gradientRow(
  { f32 }: Views,
  to: number,
  segments: number,
  length: number,
  start: number,
  step: number,
  v: number,
  isRadial: number,
): void {
  [start, step, v] = [start, step, v].map(fround);
  let at = segments >> 2;
  for (let x = 0; x < length; x++) {
    const u = fround(fround(x * step) + start);
    const place = fround(isRadial ? Math.sqrt(fround(fround(u * u) + fround(v * v))) : u + v);
    while (place < f32[at]) at -= 4;
    while (place >= f32[at + 4]) at += 4;
    f32[(to >> 2) + x] = f32[at + 2] + fround(fround(place - f32[at + 1]) * f32[at + 3]);
  }
}

/** Bytes to strengths: alpha, or with `byLuma` luma × alpha. With `inverts`, each is 1 less that. */
export function toStrengths(
  { u8, f32 }: Views,
  to: number,
  from: number,
  length: number,
  byLuma: number,
  inverts: number,
): void {
  const scale = fround(1 / (255 * (byLuma ? WHITE_SUM : 1)));
  for (let x = 0; x < length; x++, from += 4) {
    const strength = fround(fround(u8[from + 3] * scale) * (byLuma ? lumaSum(u8, from) : 1));
    f32[(to >> 2) + x] = inverts ? 1 - strength : strength;
  }
}

/**
 * Makes each strength a weighted sum of `count` others. `addresses` and `weights` have `count` rows of
 * `length` entries, and `length` is a multiple of 4.
 */
export function stretch(
  { i32, f32 }: Views,
  to: number,
  addresses: number,
  weights: number,
  count: number,
  length: number,
): void {
  for (let x = 0; x < length; x++) {
    let sum = 0;
    for (let at = x; at < count * length; at += length) {
      sum = fround(sum + fround(f32[(weights >> 2) + at] * f32[i32[(addresses >> 2) + at] >> 2]));
    }
    f32[(to >> 2) + x] = sum;
  }
}

/**
 * first + m × (second − first) on rows of bytes, as if premultiplied. m is strength × `scale` + `offset`, from 0 to 1.
 * At 0 and at 1, it gives that row's very bytes.
 */
export function blend(
  { u8, f32 }: Views,
  to: number,
  first: number,
  second: number,
  strengths: number,
  length: number,
  scale: number,
  offset: number,
): void {
  [scale, offset] = [fround(fround(scale) * FULL), fround(fround(fround(offset) * FULL) + FLOAT_ROUNDER)];
  for (let i = 0; i < 4 * length; i += 4) {
    const weight = clamp(fround(fround(f32[(strengths + i) >> 2] * scale) + offset) - FLOAT_ROUNDER, 0, FULL);
    let colourWeight = weight;
    if (u8[first + i + 3] !== u8[second + i + 3]) {
      const firstAlpha = fround((FULL - weight) * (u8[first + i + 3] + LEAST_ALPHA));
      const secondAlpha = fround(weight * (u8[second + i + 3] + LEAST_ALPHA));
      colourWeight = nearest(FULL * fround(secondAlpha / fround(firstAlpha + secondAlpha)));
    }
    for (let at = i; at < i + 4; at++) {
      const change = (u8[second + at] - u8[first + at]) * (at < i + 3 ? colourWeight : weight);
      u8[to + at] = u8[first + at] + ((change + 16384) >> 15);
    }
  }
}
