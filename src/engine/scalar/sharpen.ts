// Each kernel replaces a blurred row by the original + amount × their difference, where that passes the threshold.

import { fround } from './rounding.js';
import type { Views } from './views.js';

/** A flat picture's blur is off by less than this share of its value. Smaller differences are not amplified. */
const NOISE = 1 / 16384;

/** The amount counts 256ths. */
export function sharpenBytes(
  { u8 }: Views,
  blurred: number,
  original: number,
  length: number,
  amount: number,
  threshold: number,
): void {
  for (let i = 0; i < 4 * length; i++) {
    const difference = u8[original + i] - u8[blurred + i];
    u8[blurred + i] = u8[original + i] + (Math.abs(difference) > threshold ? (amount * difference + 128) >> 8 : 0);
  }
}

export function sharpenFloats(
  { f32 }: Views,
  blurred: number,
  original: number,
  length: number,
  amount: number,
  threshold: number,
): void {
  for (let i = 0; i < 4 * length; i++) {
    const value = f32[(original >> 2) + i];
    const difference = fround(value - f32[(blurred >> 2) + i]);
    const passes = Math.abs(difference) > Math.max(fround(threshold), value * NOISE);
    f32[(blurred >> 2) + i] = value + (passes ? fround(fround(amount) * difference) : 0);
  }
}
