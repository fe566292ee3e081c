import { fround } from './rounding.js';
import type { Views } from './views.js';

/** Gives each pixel the mean of its block, from the 32-bit sums of columns that are `height` pixels high. */
export function blockBytes(
  { u8, i32 }: Views,
  to: number,
  sums: number,
  length: number,
  size: number,
  height: number,
): void {
  for (let left = 0; left < length; left += size) {
    const right = Math.min(left + size, length);
    for (let channel = 0; channel < 4; channel++) {
      let sum = 0;
      for (let x = left; x < right; x++) sum += i32[(sums >> 2) + 4 * x + channel];
      for (let x = left; x < right; x++) {
        u8[to + 4 * x + channel] = fround(fround(sum) / ((right - left) * height));
      }
    }
  }
}

/** Replaces each run of `size` pixels by its mean. */
export function blockDoubles({ f64 }: Views, row: number, length: number, size: number): void {
  for (let left = 0; left < length; left += size) {
    const right = Math.min(left + size, length);
    for (let first = row >> 3; first < (row >> 3) + 4; first++) {
      let sum = 0;
      for (let x = left; x < right; x++) sum += f64[first + 4 * x];
      for (let x = left; x < right; x++) f64[first + 4 * x] = sum / (right - left);
    }
  }
}
