// Samples between the pixels of floats.

import { clamp } from '../numbers.js';
import { fround } from './rounding.js';
import type { Views } from './views.js';

/**
 * Makes each pixel a weighted sum of `count` neighbours in `from`. `starts` has the byte offset of the first for each pixel.
 * `weights` goes by groups of four pixels, in each group by taps, and in each tap by pixels.
 */
export function weighAlong(
  { i32, f32 }: Views,
  to: number,
  from: number,
  starts: number,
  weights: number,
  count: number,
  length: number,
): void {
  for (let i = 0; i < 4 * length; i++) {
    const x = i >> 2;
    const [value, weight] = [
      ((from + i32[(starts >> 2) + x]) >> 2) + (i & 3),
      (weights >> 2) + (x & ~3) * count + (x & 3),
    ];
    let sum = 0;
    for (let at = 0; at < 4 * count; at += 4) sum = fround(sum + fround(f32[weight + at] * f32[value + at]));
    f32[(to >> 2) + i] = sum;
  }
}

/** The weights of the four pixels around a place that lies `t` after the second. */
function catmullRom(t: number): number[] {
  const rest = fround(1 - t);
  const dip = fround(fround(t * rest) * -0.5);
  const [first, last] = [fround(dip * rest), fround(dip * t)];
  return [first, fround(fround(rest + last) - 2 * first), fround(fround(t + first) - 2 * last), last];
}

/**
 * Catmull-Rom samples of a box of floats. Pixel x lies at (u + x × uStep, v + x × vStep) ÷ (1 + x × growth), or at the
 * nearest place whose taps are in the box.
 */
export function sampleCubic(
  { f32 }: Views,
  to: number,
  box: number,
  width: number,
  height: number,
  length: number,
  u: number,
  v: number,
  uStep: number,
  vStep: number,
  growth: number,
): void {
  const along = (start: number, step: number, x: number): number => fround(fround(start) + fround(x * fround(step)));
  for (let x = 0; x < length; x++) {
    const scale = fround(1 / along(1, growth, x));
    const column = clamp(fround(along(u, uStep, x) * scale), 1, width - 3);
    const row = clamp(fround(along(v, vStep, x) * scale), 1, height - 3);
    const [across, down] = [catmullRom(column % 1), catmullRom(row % 1)];
    const corner = (box >> 2) + 4 * (width * (Math.floor(row) - 1) + Math.floor(column) - 1);
    const weigh = (weights: number[], at: (tap: number) => number): number =>
      fround(
        fround(fround(weights[0] * at(0)) + fround(weights[1] * at(1))) +
          fround(fround(weights[2] * at(2)) + fround(weights[3] * at(3))),
      );
    for (let channel = 0; channel < 4; channel++) {
      f32[(to >> 2) + 4 * x + channel] = weigh(down, (j) =>
        weigh(across, (i) => f32[corner + 4 * (width * j + i) + channel]),
      );
    }
  }
}
