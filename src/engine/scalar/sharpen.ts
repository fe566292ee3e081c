import type { Workspace } from '../workspace.js';

/** Replaces a blurred wide row by the original + amount × their difference, where that passes the threshold. */
export function sharpen({ f64 }: Workspace, blurred: number, original: number, length: number, amount: number, threshold: number): void {
  blurred >>= 3;
  original >>= 3;
  for (let i = 0; i < 4 * length; i++) {
    const difference = f64[original + i] - f64[blurred + i];
    f64[blurred + i] = f64[original + i] + (Math.abs(difference) > threshold ? amount * difference : 0);
  }
}
