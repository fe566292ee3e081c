import { DOUBLE_ROUNDER, fround } from './rounding.js';
import type { Views } from './views.js';

/** Added to colour and taken from alpha before rounding, so that they never round wrongly in the same direction. */
const NUDGE = 1 / 128;

/** Premultiplies bytes into a split row. */
export function toSplit({ u8 }: Views, to: number, from: number, length: number): void {
  for (let i = 0; i < 4 * length; i++) {
    const value = (i % 4 < 3 ? u8[from + i] : 255) * u8[from + (i | 3)];
    u8[to + i + (i & ~3)] = value & 255;
    u8[to + i + (i & ~3) + 4] = value >> 8;
  }
}

/** As `widenDoubles`, except that without `premultiplied` every pixel counts as opaque. */
export function widenFloats(
  { u8, f32 }: Views,
  to: number,
  from: number,
  length: number,
  levels: number,
  premultiplied: number,
): void {
  to >>= 2;
  levels >>= 2;
  for (let i = 0; i < 4 * length; i += 4) {
    const alpha = premultiplied ? u8[from + i + 3] : 255;
    for (let channel = i; channel < i + 3; channel++) f32[to + channel] = f32[levels + u8[from + channel]] * alpha;
    f32[to + i + 3] = 255 * alpha;
  }
}

/** As `narrowDoubles`. */
export function narrowFloats(
  { u8, f32 }: Views,
  to: number,
  from: number,
  length: number,
  scale: number,
  bias: number,
  premultiplied: number,
  srgb: number,
  steps: number,
): void {
  from >>= 2;
  scale = fround(scale);
  const offset = fround(fround(bias) + NUDGE) * steps;
  const leastAlphaSum = fround(fround(1e-9) / scale);
  for (let i = 0; i < 4 * length; i += 4) {
    const sum = f32[from + i + 3];
    const factor = premultiplied ? (sum > leastAlphaSum ? fround((255 * steps) / sum) : 0) : scale * steps;
    for (let channel = i; channel < i + 3; channel++) {
      const colour = fround(fround(f32[from + channel] * factor) + offset);
      u8[to + channel] = srgb
        ? u8[srgb + (colour > 0 ? Math.min(colour, 255 * steps) + DOUBLE_ROUNDER - DOUBLE_ROUNDER : 0)]
        : colour;
    }
    u8[to + i + 3] = fround(fround(sum * scale) - NUDGE);
  }
}

/** Turns a row of 32-bit sums into floats, in place. */
export function sumsToFloats({ i32, f32 }: Views, row: number, length: number): void {
  for (let i = row >> 2; i < (row >> 2) + 4 * length; i++) f32[i] = i32[i];
}
