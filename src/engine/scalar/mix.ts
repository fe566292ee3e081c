import type { Workspace } from '../workspace.js';

/** Multiplies each pixel of a wide row by a matrix, which is stored as five columns of four. */
export function mix({ f64 }: Workspace, row: number, matrix: number, length: number): void {
  for (let pixel = row >> 3; length--; pixel += 4) {
    const red = f64[pixel];
    const green = f64[pixel + 1];
    const blue = f64[pixel + 2];
    const alpha = f64[pixel + 3];
    for (let channel = 0; channel < 4; channel++) {
      const at = (matrix >> 3) + channel;
      f64[pixel + channel] = red * f64[at] + green * f64[at + 4] + blue * f64[at + 8] + alpha * f64[at + 12] + f64[at + 16];
    }
  }
}
