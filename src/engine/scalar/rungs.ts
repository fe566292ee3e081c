// The rungs of a progressive blur: where each is needed, its share of each pixel, and adding it to a row of floats.

import { clamp } from '../numbers.js';
import { fround } from './rounding.js';
import type { Views } from './views.js';

/**
 * For each of `count` runs of `span` strengths, a multiple of 4, writes a 32-bit number whose bit i says that the run
 * reaches into range i. `limits` holds `bits` rising ranges, each as two floats that lie just outside it.
 * It returns the bits that any run has.
 */
export function markRanges(
  { i32, f32 }: Views,
  to: number,
  from: number,
  span: number,
  count: number,
  limits: number,
  bits: number,
): number {
  let all = 0;
  for (let run = 0; run < count; run++) {
    const strengths = f32.subarray((from >> 2) + run * span, (from >> 2) + (run + 1) * span);
    const [least, largest] = [Math.min(...strengths), Math.max(...strengths)];
    let marks = 0;
    for (let bit = 0, at = limits >> 2; bit < bits; bit++, at += 2) {
      if (largest > f32[at] && least < f32[at + 1]) marks |= 1 << bit;
    }
    all |= i32[(to >> 2) + run] = marks;
  }
  return all;
}

/** For each strength, the lower of two lines, from 0 to 1. `lines` holds the slope and the offset of each. */
export function rungShares({ f32 }: Views, to: number, from: number, lines: number, length: number): void {
  for (let x = 0; x < length; x++) {
    const onLine = (at: number): number => fround(f32[(from >> 2) + x] * f32[at]) + f32[at + 1];
    f32[(to >> 2) + x] = clamp(Math.min(onLine(lines >> 2), onLine((lines >> 2) + 2)), 0, 1);
  }
}

/**
 * Enlarges `samples` to cells of that many pixels, and adds each pixel times its share to `sums`. The samples start
 * one before the first cell. Within a cell, the quadratic B-spline is a parabola, which is stepped along by its
 * differences. A cell of one pixel is its sample.
 */
export function addEnlarged(
  { f32 }: Views,
  sums: number,
  samples: number,
  shares: number,
  length: number,
  cell: number,
): void {
  const step = 1 / cell;
  // The first pixel's distance from the middle of its cell, in cells.
  const start = (step - 1) / 2;
  const startBend = cell > 1 ? (start * start + 0.25) / 2 : 0;
  for (let x = 0, at = samples >> 2; x < length; x += cell, at += 4) {
    for (let channel = 0; channel < 4; channel++) {
      const [before, middle, after] = [f32[at + channel], f32[at + 4 + channel], f32[at + 8 + channel]];
      const slope = fround(after - before);
      const bend = fround(fround(after + before) - (middle + middle));
      let value = fround(fround(middle + fround(slope * (start / 2))) + fround(bend * startBend));
      let change = fround(slope * (step / 2) + fround(bend * (step * (start + step / 2))));
      for (let pixel = x; pixel < x + cell; pixel++) {
        f32[(sums >> 2) + 4 * pixel + channel] += fround(value * f32[(shares >> 2) + pixel]);
        value = fround(value + change);
        change = fround(change + bend * step * step);
      }
    }
  }
}
