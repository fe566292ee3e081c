// A running sum along a row. It starts as the sum of the first `lead` pixels of `gained`. For each pixel of
// the result, it adds the next pixel of `gained` and subtracts the next of `lost`.
// `outerWeight` is 0 unless the radius is fractional. Then the result is the sum × `innerWeight`, plus
// the pixel just subtracted and the one to be added next, each × `outerWeight`.

import { fround } from './rounding.js';
import type { Views } from './views.js';

/** From 32-bit sums to bytes: ÷ divisor, rounded half up. */
export function slideSums(
  { u8, i32 }: Views,
  to: number,
  gained: number,
  lost: number,
  lead: number,
  length: number,
  innerWeight: number,
  outerWeight: number,
  divisor: number,
): void {
  for (let channel = 0; channel < 4; channel++) {
    let next = (gained >> 2) + channel;
    let sum = 0;
    for (let x = 0; x < lead; x++, next += 4) sum += i32[next];
    for (let i = channel; i < 4 * length; i += 4, next += 4) {
      const before = i32[(lost >> 2) + i];
      sum += i32[next] - before;
      const weighted = outerWeight ? sum * innerWeight + (before + i32[next + 4]) * outerWeight : sum;
      u8[to + i] = Math.floor(weighted / divisor + 0.5);
    }
  }
}

/** From sums of split rows to floats. */
export function slideSplit(
  { i32, f32 }: Views,
  to: number,
  gained: number,
  lost: number,
  lead: number,
  length: number,
  innerWeight: number,
  outerWeight: number,
): void {
  const joined = (low: number, high: number): number => fround(fround(low) + 256 * fround(high));
  for (let channel = 0; channel < 4; channel++) {
    let next = (gained >> 2) + channel;
    let [low, high] = [0, 0];
    for (let x = 0; x < lead; x++, next += 8) {
      low += i32[next];
      high += i32[next + 4];
    }
    for (let x = 0, before = (lost >> 2) + channel; x < length; x++, next += 8, before += 8) {
      low += i32[next] - i32[before];
      high += i32[next + 4] - i32[before + 4];
      const ends =
        outerWeight && fround(joined(i32[before] + i32[next + 8], i32[before + 4] + i32[next + 12]) * outerWeight);
      f32[(to >> 2) + 4 * x + channel] = fround(joined(low, high) * innerWeight) + ends;
    }
  }
}

export function slideDoubles(
  { f64 }: Views,
  to: number,
  gained: number,
  lost: number,
  lead: number,
  length: number,
  innerWeight: number,
  outerWeight: number,
): void {
  for (let channel = 0; channel < 4; channel++) {
    let next = (gained >> 3) + channel;
    let sum = 0;
    for (let x = 0; x < lead; x++, next += 4) sum += f64[next];
    for (let i = channel; i < 4 * length; i += 4, next += 4) {
      const before = f64[(lost >> 3) + i];
      sum += f64[next] - before;
      f64[(to >> 3) + i] = outerWeight ? sum * innerWeight + (before + f64[next + 4]) * outerWeight : sum;
    }
  }
}
