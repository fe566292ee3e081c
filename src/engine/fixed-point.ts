// Weights as 16-bit whole numbers, for the kernels that sum in 32 bits.

import { largest, magnitude } from './numbers.js';

/** The most that rounded weights may move a result, in levels. Below a half, a flat picture stays flat. */
export const TOLERANCE = 0.25;
export const LARGEST_WEIGHT = 32767;
/** A sum stays below this, which leaves room for rounded weights and for half a divisor. */
export const LARGEST_SUM = 2 ** 31 - 2 ** 28;

export interface Fixed {
  readonly weights: number[];
  /** Weights count units of 2^−shift. */
  readonly shift: number;
  /** The most that their rounding moves a sum, or Infinity if they do not fit. */
  readonly error: number;
}

/** Rounds weights as finely as will fit, for sums of values up to ±`range`, to which `offset` is added. */
export function toFixed(exact: number[], range: number, offset = 0): Fixed {
  const room = Math.min(
    LARGEST_WEIGHT / largest(exact),
    LARGEST_SUM / (range * magnitude(exact) + Math.abs(offset)),
    2 ** 26,
  );
  const shift = 31 - Math.clz32(room);
  const weights = exact.map((weight) => Math.round(weight * (1 << shift)));
  return {
    weights,
    shift,
    error: room >= 1 ? range * magnitude(weights.map((weight, i) => weight / (1 << shift) - exact[i])) : Infinity,
  };
}
