// Tables that levels index, on rows of bytes.

import { lumaSum } from './luma.js';
import type { Views } from './views.js';

/** Applies the table of a `tone` step. Alpha stays. */
export function lookUp({ u8 }: Views, to: number, from: number, table: number, length: number, byLuma: number): void {
  for (; length--; from += 4, to += 4) {
    const lumaEntry = lumaSum(u8, from) >> 11;
    for (let channel = 0; channel < 3; channel++) {
      u8[to + channel] = u8[table + 4 * (byLuma ? lumaEntry : u8[from + channel]) + channel];
    }
    u8[to + 3] = u8[from + 3];
  }
}

/** Makes each pixel of `means` white where the red of `levels` exceeds its own by more than `margin`, and else black. */
export function exceeds({ u8, i32 }: Views, means: number, levels: number, length: number, margin: number): void {
  for (let i = 0; i < 4 * length; i += 4) i32[(means + i) >> 2] = u8[levels + i] - u8[means + i] > margin ? -1 : 0;
}

/** Gives each colour the entry of a table at 256 × its level in `first` + its level in `second`. Alpha is that of `first`. */
export function combine({ u8 }: Views, to: number, first: number, second: number, table: number, length: number): void {
  for (let i = 0; i < 4 * length; i++) {
    u8[to + i] = i % 4 < 3 ? u8[table + 256 * u8[first + i] + u8[second + i]] : u8[first + i];
  }
}

/** Counts the levels of the pixels whose alpha is at least `leastAlpha`, in 256 counts of 32 bits for each colour in turn. */
export function addToHistograms(
  { u8, i32 }: Views,
  counts: number,
  row: number,
  length: number,
  leastAlpha: number,
): void {
  for (let i = 0; i < 4 * length; i++) {
    if (i % 4 < 3 && u8[row + (i | 3)] >= leastAlpha) i32[(counts >> 2) + 256 * (i % 4) + u8[row + i]]++;
  }
}
