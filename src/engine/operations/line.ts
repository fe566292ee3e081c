import type { Pass, Rows } from '../pass.js';
import { around, type Tap } from '../taps.js';
import { convolve } from './convolve.js';

/** Each bilinear sample is four taps, and taps on the same pixel are merged. */
export function line(
  pass: Pass,
  { radius, degrees }: { radius: number; degrees: number },
  y: number,
  onBytes: boolean,
): Rows {
  const extent = pass.reach.left;
  const span = 2 * extent + 1;
  // Rounding makes right angles exact, and hides the last digit, in which browsers differ.
  const [cos, sin] = [Math.cos, Math.sin].map(
    (part) => Math.round(part((degrees * Math.PI) / 180) * 2 ** 40) / 2 ** 40,
  );
  const weights = new Map<number, number>();
  around(extent, (offset) => {
    const [across, down] = [extent + offset * cos, extent + offset * sin];
    for (const row of [Math.floor(down), Math.floor(down) + 1]) {
      for (const x of [Math.floor(across), Math.floor(across) + 1]) {
        const weight =
          Math.min(radius + 1 - Math.abs(offset), 1) * (1 - Math.abs(x - across)) * (1 - Math.abs(row - down));
        if (weight) weights.set(row * span + x, (weights.get(row * span + x) ?? 0) + weight);
      }
    }
  });
  const taps = [...weights]
    .sort(([a], [b]) => a - b)
    .map(([i, weight]): Tap => [i % span, Math.floor(i / span) - extent, weight]);
  return convolve(pass, taps, { divisor: 2 * radius + 1, bias: 0, isWhole: false }, y, onBytes);
}
