import type { Views } from './views.js';

/**
 * Multiplies each pixel of a row of bytes by a matrix. Each channel has four 32-bit numbers: a pair of
 * 16-bit weights for red and blue, a pair for green and alpha, an offset, and a shift for the sum.
 */
export function mixBytes({ u8, i16, i32 }: Views, to: number, from: number, matrix: number, length: number): void {
  for (let pixel = from; length--; pixel += 4, to += 4) {
    const red = u8[pixel];
    const green = u8[pixel + 1];
    const blue = u8[pixel + 2];
    const alpha = u8[pixel + 3];
    for (let channel = 0; channel < 4; channel++) {
      const at = (matrix >> 1) + 8 * channel;
      const sum = red * i16[at] + blue * i16[at + 1] + green * i16[at + 2] + alpha * i16[at + 3];
      u8[to + channel] = (sum + i32[(at >> 1) + 2]) >> i32[(at >> 1) + 3];
    }
  }
}

/** Multiplies each pixel of a row of doubles by a matrix, which is stored as five columns of four. */
export function mixDoubles({ f64 }: Views, row: number, matrix: number, length: number): void {
  for (let pixel = row >> 3; length--; pixel += 4) {
    const red = f64[pixel];
    const green = f64[pixel + 1];
    const blue = f64[pixel + 2];
    const alpha = f64[pixel + 3];
    for (let channel = 0; channel < 4; channel++) {
      const at = (matrix >> 3) + channel;
      f64[pixel + channel] =
        red * f64[at] + green * f64[at + 4] + blue * f64[at + 8] + alpha * f64[at + 12] + f64[at + 16];
    }
  }
}
