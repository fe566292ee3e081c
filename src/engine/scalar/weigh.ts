// Each kernel sums `count` rows, each times its weight, into `to`, or with `add` adds them to it.
// `rows` is a table of their addresses. With an `offset`, each is read from that many bytes on.

import { fround } from './rounding.js';
import type { Views } from './views.js';

/** From rows of bytes to 32-bit sums, with 16-bit weights. */
export function weighBytes(
  { u8, i16, i32 }: Views,
  to: number,
  rows: number,
  weights: number,
  count: number,
  length: number,
  add: number,
): void {
  to >>= 2;
  if (!add) i32.fill(0, to, to + 4 * length);
  for (let tap = 0; tap < count; tap++) {
    const from = i32[(rows >> 2) + tap];
    const weight = i16[(weights >> 1) + tap];
    for (let i = 0; i < 4 * length; i++) i32[to + i] += weight * u8[from + i];
  }
}

/** From pairs to three 32-bit sums per pixel. Each weight is a pair too. Without `add`, sums begin at `start`. */
export function weighPairs(
  { i16, i32 }: Views,
  to: number,
  rows: number,
  weights: number,
  count: number,
  length: number,
  add: number,
  offset: number,
  start: number,
): void {
  to >>= 2;
  if (!add) i32.fill(start, to, to + 3 * length);
  for (let tap = 0; tap < count; tap++) {
    const from = (i32[(rows >> 2) + tap] + offset) >> 1;
    const first = i16[(weights >> 1) + 2 * tap];
    const second = i16[(weights >> 1) + 2 * tap + 1];
    for (let i = 0; i < 3 * length; i++) i32[to + i] += first * i16[from + 2 * i] + second * i16[from + 2 * i + 1];
  }
}

export function weighFloats(
  { i32, f32 }: Views,
  to: number,
  rows: number,
  weights: number,
  count: number,
  length: number,
  add: number,
  offset: number,
): void {
  to >>= 2;
  if (!add) f32.fill(0, to, to + 4 * length);
  for (let tap = 0; tap < count; tap++) {
    const from = (i32[(rows >> 2) + tap] + offset) >> 2;
    const weight = f32[(weights >> 2) + tap];
    for (let i = 0; i < 4 * length; i++) f32[to + i] += fround(weight * f32[from + i]);
  }
}

/** As `weighFloats`, but it moves by `fromStep` pixels in the rows and by `toStep` in `to`. */
export function resample(
  { i32, f32 }: Views,
  to: number,
  rows: number,
  weights: number,
  count: number,
  length: number,
  fromStep: number,
  toStep: number,
): void {
  for (let i = 0; i < 4 * length; i++) {
    const offset = (i & ~3) * fromStep + (i & 3);
    let sum = 0;
    for (let tap = 0; tap < count; tap++) {
      sum = fround(sum + fround(f32[(weights >> 2) + tap] * f32[(i32[(rows >> 2) + tap] >> 2) + offset]));
    }
    f32[(to >> 2) + (i & ~3) * toStep + (i & 3)] = sum;
  }
}

export function weighDoubles(
  { i32, f64 }: Views,
  to: number,
  rows: number,
  weights: number,
  count: number,
  length: number,
  add: number,
  offset: number,
): void {
  to >>= 3;
  if (!add) f64.fill(0, to, to + 4 * length);
  for (let tap = 0; tap < count; tap++) {
    const from = (i32[(rows >> 2) + tap] + offset) >> 3;
    const weight = f64[(weights >> 3) + tap];
    for (let i = 0; i < 4 * length; i++) f64[to + i] += weight * f64[from + i];
  }
}
