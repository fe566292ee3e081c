import { hash } from '../hash.js';
import { fround, nearest } from './rounding.js';
import type { Views } from './views.js';

/** The mean of a sum of four even bytes. */
const MEAN_SUM = 510;

/** Adds noise to the colours of pixel x: `gain` × (the sum of the bytes of hash(`start` + x, `key`), less its mean), rounded. */
export function addGrain(
  { u8 }: Views,
  to: number,
  from: number,
  length: number,
  start: number,
  key: number,
  gain: number,
): void {
  gain = fround(gain);
  for (let x = 0; x < length; x++, to += 4, from += 4) {
    const bits = hash((start + x) | 0, key);
    const sum = (bits & 255) + ((bits >>> 8) & 255) + ((bits >>> 16) & 255) + (bits >>> 24);
    const noise = nearest((sum - MEAN_SUM) * gain);
    for (let channel = 0; channel < 3; channel++) u8[to + channel] = u8[from + channel] + noise;
    u8[to + 3] = u8[from + 3];
  }
}
