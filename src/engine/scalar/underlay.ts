import { fround } from './rounding.js';
import type { Views } from './views.js';

/**
 * Lays a row of floats over a colour, in place. The colour has the alpha of the floats in `shape`.
 * `colour` is the address of four floats: what each channel gains for a unit of that alpha.
 */
export function underlay({ f32 }: Views, row: number, shape: number, colour: number, length: number): void {
  for (let i = 0; i < 4 * length; i++) {
    const clearness = fround(fround(65025 - f32[(row >> 2) + (i | 3)]) * fround(1 / 65025));
    f32[(row >> 2) + i] += fround(f32[(colour >> 2) + (i % 4)] * fround(f32[(shape >> 2) + (i | 3)] * clearness));
  }
}
