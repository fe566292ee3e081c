import { clamp, reach } from '../geometry.js';
import { type Pass, type Rows, WIDE } from '../pass.js';
import { sourceRows } from '../ring.js';
import type { Operation } from '../step.js';
import { around, type Tap, tapSummer } from '../taps.js';
import { separable } from './separable.js';

/** Weights that come row by row as taps, with x counted from their left and y from their anchor. */
function gridTaps(weights: number[], width: number): Tap[] {
  const anchor = (weights.length / width) >> 1;
  return weights.map((weight, i) => [i % width, Math.floor(i / width) - anchor, weight]);
}

/** Σ weight × neighbour ÷ divisor + bias, for taps within the step's reach. */
function* convolve(pass: Pass, taps: Tap[], divisor: number, bias: number, y: number): Rows {
  const { left, right } = reach(pass.step);
  const height = taps.at(-1)![1] - taps[0][1] + 1;
  const sum = tapSummer(pass, sourceRows(pass, false, height, left, right), pass.width);
  const row = pass.heap.allocate(WIDE * pass.width);
  for (;;) {
    yield* sum(row, taps, y++);
    yield pass.narrow(row, divisor, bias);
  }
}

export function kernel(pass: Pass, step: Extract<Operation, { kind: 'kernel' }>, y: number): Rows {
  const { width, height, bias } = step;
  const peak = step.weights.reduce((best, weight, i, all) => (Math.abs(weight) > Math.abs(all[best]) ? i : best), 0);
  // A power of two changes no digit, and keeps any finite weights from overflowing.
  const scale = 2 ** -clamp(Math.round(Math.log2(Math.abs(step.weights[peak] || 1))), -1000, 1000);
  const weights = step.weights.map((weight) => weight * scale);
  const divisor = step.divisor * scale;

  const across = weights.slice(peak - (peak % width)).slice(0, width);
  const down = weights.filter((_, i) => i % width === peak % width).map((weight) => weight / weights[peak]);
  const isProduct = weights.every((weight, i) => Math.abs(across[i % width] * down[Math.floor(i / width)] - weight) <= 1e-14 * Math.abs(weight));
  if (isProduct && width > 1 && height > 1) return separable(pass, across, down, y, (row) => pass.narrow(row, divisor, bias));
  return convolve(pass, gridTaps(weights, width), divisor, bias, y);
}

/** Each bilinear sample is four taps, and taps on the same pixel are merged. */
export function line(pass: Pass, { radius, degrees }: { radius: number; degrees: number }, y: number): Rows {
  const extent = Math.ceil(radius);
  const span = 2 * extent + 1;
  // Rounding makes right angles exact, and hides the last digit, in which browsers differ.
  const [cos, sin] = [Math.cos, Math.sin].map((part) => Math.round(part((degrees * Math.PI) / 180) * 2 ** 40) / 2 ** 40);
  const weights = new Map<number, number>();
  around(extent, (offset) => {
    const [across, down] = [extent + offset * cos, extent + offset * sin];
    for (const row of [Math.floor(down), Math.floor(down) + 1]) {
      for (const x of [Math.floor(across), Math.floor(across) + 1]) {
        const weight = Math.min(radius + 1 - Math.abs(offset), 1) * (1 - Math.abs(x - across)) * (1 - Math.abs(row - down));
        if (weight) weights.set(row * span + x, (weights.get(row * span + x) ?? 0) + weight);
      }
    }
  });
  const taps = [...weights].sort(([a], [b]) => a - b).map(([i, weight]): Tap => [i % span, Math.floor(i / span) - extent, weight]);
  return convolve(pass, taps, 2 * radius + 1, 0, y);
}

export function* sobel(pass: Pass, _: unknown, y: number): Rows {
  const rows = sourceRows(pass, false, 3, 1);
  const row = pass.heap.allocate(WIDE * pass.width);
  for (; ; y++) {
    pass.kernels.sobel(row, rows.at(y - 1), rows.at(y), rows.at(y + 1), pass.width);
    yield pass.narrow(row);
  }
}
