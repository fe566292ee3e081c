import type { Workspace } from '../workspace.js';

/** The gradient's length, from three wide rows that start one pixel to the left. */
export function sobel({ f64 }: Workspace, to: number, above: number, middle: number, below: number, length: number): void {
  for (let i = 0; i < 4 * length; i++) {
    const [top, centre, bottom] = [(above >> 3) + i, (middle >> 3) + i, (below >> 3) + i];
    const falling = f64[bottom + 8] - f64[top];
    const rising = f64[top + 8] - f64[bottom];
    const across = falling + rising + 2 * (f64[centre + 8] - f64[centre]);
    const down = falling - rising + 2 * (f64[bottom + 4] - f64[top + 4]);
    f64[(to >> 3) + i] = Math.sqrt(across * across + down * down);
  }
}
