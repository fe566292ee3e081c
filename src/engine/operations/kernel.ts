import { largest } from '../numbers.js';
import type { Pass, Rows } from '../pass.js';
import type { Operation } from '../step.js';
import type { Tap } from '../taps.js';
import { convolve } from './convolve.js';
import { separable } from './separable.js';

function commonDivisor(a: number, b: number): number {
  return b ? commonDivisor(b, a % b) : Math.abs(a);
}

/** A power of two, which changes no digit, that keeps any finite weights from overflowing or vanishing in a sum. */
function safeScale(peak: number): number {
  return peak > 1e100 ? 2 ** -600 : peak < 1e-100 ? 2 ** 600 : 1;
}

/** Any kernel: in two passes if it is an outer product, else tap by tap. */
export function kernel(pass: Pass, step: Extract<Operation, { kind: 'kernel' }>, y: number, onBytes: boolean): Rows {
  const { width, height, bias } = step;
  const most = largest(step.weights);
  const scale = most ? safeScale(most) : 1;
  const weights = step.weights.map((weight) => weight * scale);
  const divisor = step.divisor * scale;
  const scaling = { divisor, bias, isWhole: [...weights, divisor, bias].every(Number.isInteger) };

  const peak = step.weights.findIndex((weight) => Math.abs(weight) === most);
  const peakRow = weights.slice(peak - (peak % width)).slice(0, width);
  // Whole weights get whole factors.
  const unit = scaling.isWhole ? peakRow.reduce(commonDivisor, 0) : weights[peak];
  const across = peakRow.map((weight) => weight / unit);
  const down = weights.filter((_, i) => i % width === peak % width).map((weight) => weight / across[peak % width]);
  const slack = scaling.isWhole ? 0 : 1e-14;
  const isProduct = weights.every(
    (weight, i) => Math.abs(across[i % width] * down[Math.floor(i / width)] - weight) <= slack * Math.abs(weight),
  );
  if (isProduct && width > 1 && height > 1) return separable(pass, across, down, scaling, y, onBytes);
  return convolve(
    pass,
    weights.map((weight, i): Tap => [i % width, Math.floor(i / width) - (height >> 1), weight]),
    scaling,
    y,
    onBytes,
  );
}
