// Weights as 16-bit whole numbers, for the kernels that sum in 32 bits.

import { floorLog2, largest, magnitude } from './numbers.js';

/** The most that rounded weights may move a result, in levels. Below a half, a flat picture stays flat. */
export const TOLERANCE = 0.25;
export const LARGEST_WEIGHT = 32767;
/** A sum stays below this, which leaves room for rounded weights and for half a divisor. */
export const LARGEST_SUM = 2 ** 31 - 2 ** 28;
/** The places within a cell of a colour table's axis, which take 12 bits, as in simd/cube.ts. */
export const CELL_PLACES = 4096;

export interface Fixed {
  readonly weights: number[];
  /** Weights count units of 2^−shift. */
  readonly shift: number;
  /** The most that their rounding moves a sum, or Infinity if they do not fit. */
  readonly error: number;
}

/** Rounds weights as finely as will fit, for sums of values up to ±`range`, to which `offset` is added. */
export function toFixed(exact: number[], range: number, offset = 0): Fixed {
  const largestUnit = Math.min(
    LARGEST_WEIGHT / largest(exact),
    LARGEST_SUM / (range * magnitude(exact) + Math.abs(offset)),
    2 ** 26,
  );
  const shift = floorLog2(largestUnit);
  const unit = 1 << shift;
  const weights = exact.map((weight) => Math.round(weight * unit));
  const errors = weights.map((weight, i) => weight / unit - exact[i]);
  return { weights, shift, error: largestUnit >= 1 ? range * magnitude(errors) : Infinity };
}

/** Two 16-bit weights as one 32-bit number. */
export function pair(first: number, second: number): number {
  return (first & 0xffff) | (second << 16);
}
