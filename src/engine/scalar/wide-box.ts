// A box of premultiplied pixels in 32-bit whole numbers. A column's sum holds level × alpha for each colour, and then
// the level of white × alpha.

import { fround, nearest } from './rounding.js';
import type { Views } from './views.js';

/** Adds one row of bytes to the sums, and takes another out. `linear` is a table of 16-bit levels, or 0 in sRGB. */
export function moveWideColumns(
  { u8, i16, i32 }: Views,
  columns: number,
  gained: number,
  lost: number,
  length: number,
  linear: number,
): void {
  const premultiplied = (row: number, i: number): number => {
    const byte = i % 4 < 3 ? u8[row + i] : 255;
    return (linear ? i16[(linear >> 1) + byte] : byte) * u8[row + (i | 3)];
  };
  for (let i = 0; i < 4 * length; i++) i32[(columns >> 2) + i] += premultiplied(gained, i) - premultiplied(lost, i);
}

/**
 * Writes the mean of each `span` columns as bytes, from the second column on. `full` is the level of white. Each
 * column is first divided by 2^shift. Unless `srgb` is 0, each colour is looked up in the table there.
 */
export function slideWide(
  { u8, i32 }: Views,
  to: number,
  columns: number,
  span: number,
  length: number,
  full: number,
  shift: number,
  srgb: number,
): void {
  const scale = fround(1 / fround((full >> shift) * span * span));
  const column = (i: number): number => i32[(columns >> 2) + i] >> shift;
  const sums = [0, 0, 0, 0];
  for (let i = 0; i < 4 * span; i++) sums[i % 4] += column(i);
  for (let i = 0; i < 4 * length; i += 4) {
    for (let channel = 0; channel < 4; channel++) sums[channel] += column(i + 4 * span + channel) - column(i + channel);
    const factor = fround(full / Math.max(fround(sums[3]), 1));
    for (let channel = 0; channel < 3; channel++) {
      const level = nearest(fround(sums[channel]) * factor);
      u8[to + i + channel] = srgb ? u8[srgb + level] : level;
    }
    u8[to + i + 3] = nearest(fround(sums[3]) * scale);
  }
}
