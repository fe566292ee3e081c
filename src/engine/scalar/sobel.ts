// The gradient's length, from three rows that start one pixel to the left.

import { fround } from './rounding.js';
import type { Views } from './views.js';

const smooth = (a: number, b: number, c: number): number => fround(fround(a + c) + 2 * b);

/** Rows are given as indices into `values`. */
function sobel(
  values: Uint8ClampedArray | Float32Array,
  to: number,
  above: number,
  middle: number,
  below: number,
  length: number,
): void {
  const column = (i: number): number => smooth(values[above + i], values[middle + i], values[below + i]);
  const row = (i: number): number => smooth(values[i], values[i + 4], values[i + 8]);
  for (let i = 0; i < 4 * length; i++) {
    const across = fround(column(i + 8) - column(i));
    const down = fround(row(below + i) - row(above + i));
    values[to + i] = fround(Math.sqrt(fround(fround(across * across) + fround(down * down))));
  }
}

export function sobelBytes(
  { u8 }: Views,
  to: number,
  above: number,
  middle: number,
  below: number,
  length: number,
): void {
  sobel(u8, to, above, middle, below, length);
}

export function sobelFloats(
  { f32 }: Views,
  to: number,
  above: number,
  middle: number,
  below: number,
  length: number,
): void {
  sobel(f32, to >> 2, above >> 2, middle >> 2, below >> 2, length);
}
