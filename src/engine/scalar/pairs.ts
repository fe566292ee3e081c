import type { Views } from './views.js';

/** Bytes to pairs: each colour of a pixel, with that of the pixel to its right. */
export function toPairs({ u8, i32 }: Views, to: number, from: number, length: number): void {
  to >>= 2;
  for (let x = 0; x < length; x++, from += 4) {
    for (let channel = 0; channel < 3; channel++) i32[to++] = u8[from + channel] | (u8[from + channel + 4] << 16);
  }
}

/** Makes vertical pairs: first the second value of the pair `above`, then the sum ÷ 2^shift, rounded down. */
export function stackPairs(
  { i32 }: Views,
  to: number,
  above: number,
  sums: number,
  length: number,
  shift: number,
): void {
  for (let i = 0; i < 3 * length; i++) {
    i32[(to >> 2) + i] = (i32[(above >> 2) + i] >>> 16) | ((i32[(sums >> 2) + i] >> shift) << 16);
  }
}

/** Opaque bytes from three sums a pixel: sum ÷ divisor, rounded down. */
export function dividePairSums({ u8, i32 }: Views, to: number, sums: number, length: number, divisor: number): void {
  sums >>= 2;
  for (let x = 0; x < length; x++) {
    for (let channel = 0; channel < 3; channel++) u8[to++] = Math.floor(i32[sums++] / divisor);
    u8[to++] = 255;
  }
}
