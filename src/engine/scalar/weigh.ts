import type { Workspace } from '../workspace.js';

/**
 * Sums `count` wide rows, each times its float64 weight, into `to`, or adds them to it.
 * The steps are the bytes from one pixel to the next.
 */
export function weigh({ i32, f64 }: Workspace, to: number, rows: number, weights: number, count: number, length: number, add: number, fromStep: number, toStep: number): void {
  for (let x = 0; x < length; x++) {
    const target = (to + x * toStep) >> 3;
    let red = add ? f64[target] : 0;
    let green = add ? f64[target + 1] : 0;
    let blue = add ? f64[target + 2] : 0;
    let alpha = add ? f64[target + 3] : 0;
    for (let tap = 0; tap < count; tap++) {
      const pixel = (i32[(rows >> 2) + tap] + x * fromStep) >> 3;
      const weight = f64[(weights >> 3) + tap];
      red += weight * f64[pixel];
      green += weight * f64[pixel + 1];
      blue += weight * f64[pixel + 2];
      alpha += weight * f64[pixel + 3];
    }
    f64[target] = red;
    f64[target + 1] = green;
    f64[target + 2] = blue;
    f64[target + 3] = alpha;
  }
}

/** The same from rows of opaque bytes, with 16-bit whole weights. */
export function weighBytes({ u8, i16, i32, f64 }: Workspace, to: number, rows: number, weights: number, count: number, length: number, add: number): void {
  to >>= 3;
  for (let i = 0; i < 4 * length; i++) {
    let sum = 0;
    for (let tap = 0; tap < count; tap++) sum += i16[(weights >> 1) + tap] * u8[i32[(rows >> 2) + tap] + i];
    f64[to + i] = 255 * sum + (add ? f64[to + i] : 0);
  }
}

/** The running sum along a wide row. */
export function integrate({ f64 }: Workspace, to: number, from: number, length: number): void {
  to >>= 3;
  from >>= 3;
  for (let i = 0; i < 4 * length; i++) f64[to + i] = f64[from + i] + (i < 4 ? 0 : f64[to + i - 4]);
}
