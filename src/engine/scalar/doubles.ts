import { DOUBLE_ROUNDER } from './rounding.js';
import type { Views } from './views.js';

/** More than float64's error here. Adding it makes a value that should be exactly halfway round up. */
const EPSILON = 1e-9;

/** Bytes to doubles. `levels` holds the value of each byte. Colour is × alpha if `premultiplied`, and else × 255. */
export function widenDoubles(
  { u8, f64 }: Views,
  to: number,
  from: number,
  length: number,
  levels: number,
  premultiplied: number,
): void {
  to >>= 3;
  levels >>= 3;
  for (let i = 0; i < 4 * length; i += 4) {
    const alpha = u8[from + i + 3];
    for (let channel = i; channel < i + 3; channel++) {
      f64[to + channel] = f64[levels + u8[from + channel]] * (premultiplied ? alpha : 255);
    }
    f64[to + i + 3] = 255 * alpha;
  }
}

/** Doubles × scale + bias, as bytes. Unless `srgb` is 0, each colour × steps is looked up in the table there. */
export function narrowDoubles(
  { u8, f64 }: Views,
  to: number,
  from: number,
  length: number,
  scale: number,
  bias: number,
  premultiplied: number,
  srgb: number,
  steps: number,
): void {
  from >>= 3;
  for (let i = 0; i < 4 * length; i += 4) {
    const sum = f64[from + i + 3];
    const alpha = sum * scale;
    const factor = premultiplied ? (alpha > EPSILON ? 255 / sum : 0) : scale;
    for (let channel = i; channel < i + 3; channel++) {
      const colour = f64[from + channel] * factor + (bias + EPSILON);
      u8[to + channel] = srgb
        ? u8[srgb + ((colour > 0 ? Math.min(colour, 255) * steps + DOUBLE_ROUNDER - DOUBLE_ROUNDER : 0) | 0)]
        : colour;
    }
    u8[to + i + 3] = alpha + EPSILON;
  }
}
