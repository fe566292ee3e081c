// Rows of floats that are weighted by a mask, for a mean that leaves some pixels out.

import { fround } from './rounding.js';
import type { Views } from './views.js';

/** The alpha of an opaque pixel of floats. */
const OPAQUE = 255 * 255;
/** A smaller mean weight counts as this, so that no quotient overflows. */
const LEAST_WEIGHT = 2 ** -20;

/** Multiplies each pixel by its strength, or by 0 where that is less. */
export function applyWeights({ f32 }: Views, row: number, strengths: number, length: number): void {
  for (let i = 0; i < 4 * length; i++) f32[(row >> 2) + i] *= Math.max(f32[(strengths >> 2) + (i >> 2)], 0);
}

/** Divides each pixel by its mean weight, which the alpha of that pixel of `weights` holds. */
export function removeWeights({ f32 }: Views, row: number, weights: number, length: number): void {
  for (let i = 0; i < 4 * length; i++) {
    f32[(row >> 2) + i] *= fround(OPAQUE / Math.max(f32[(weights >> 2) + (i | 3)], LEAST_WEIGHT));
  }
}
