import type { Views } from './views.js';

// A key is a float32 cut down to 5 bits of exponent and 11 of fraction.
const KEY_SHIFT = 12;
/** The exponent of 2^−8, which lies below every value but 0. */
const KEY_BASE = (127 - 8) << 11;

/** Floats to keys. */
export function toKeys({ u16, i32 }: Views, to: number, from: number, length: number): void {
  for (let i = 0; i < 4 * length; i++) u16[(to >> 1) + i] = Math.max((i32[(from >> 2) + i] >> KEY_SHIFT) - KEY_BASE, 0);
}

export function fromKeys({ u16, i32 }: Views, to: number, from: number, length: number): void {
  for (let i = 0; i < 4 * length; i++) {
    const key = u16[(from >> 1) + i];
    i32[(to >> 2) + i] = key && (key + KEY_BASE) << KEY_SHIFT;
  }
}

/** The larger or smaller of two rows of bytes (`size` 4) or keys (8), channel by channel. */
export function pick(
  { u8, u16 }: Views,
  to: number,
  a: number,
  b: number,
  bytes: number,
  size: number,
  largest: number,
): void {
  const shift = size >> 3;
  const values = shift ? u16 : u8;
  for (let i = 0; i < bytes >> shift; i++) {
    const first = values[(a >> shift) + i];
    const second = values[(b >> shift) + i];
    values[(to >> shift) + i] = largest ? Math.max(first, second) : Math.min(first, second);
  }
}
