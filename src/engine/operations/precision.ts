// Which number format is accurate enough for a weighted sum. `weight` is always Σ |weight| of its terms.

import { LARGEST_SUM } from '../fixed-point.js';
import { isTransparentOutside } from '../plan/edges.js';
import type { Pass } from '../rows/pass.js';
import { DOUBLES, FLOATS, type WideFormat } from '../rows/row-formats.js';

/** How a weighted sum becomes a level: sum ÷ divisor + bias. */
export interface Scaling {
  readonly divisor: number;
  readonly bias: number;
  /** Whether the weights, the divisor and the bias are whole numbers, for which the result must be exact. */
  readonly isWhole: boolean;
}

/**
 * Floats are accurate enough while terms × gain is at most this. Each adds an error of up to 255 × 2^−24, and together
 * they must stay below the `NUDGE` of `narrowFloats`, 1/128.
 */
const FLOAT_TERMS = 512;
/** `dividePairSums` is exact for quotients up to this. */
const LARGEST_QUOTIENT = 2 ** 22;

/** Floats where they are accurate enough for the sum, and else doubles. */
export function wideFormatFor(
  pass: Pass,
  { terms, weight }: { terms: number; weight: number },
  { divisor, bias, isWhole }: Scaling,
  onBytes: boolean,
): WideFormat {
  const gain = weight / Math.abs(divisor) + Math.abs(bias) / 255;
  const hasTooManyTerms = (terms + 3) * gain > FLOAT_TERMS;
  const mustBeExact = isWhole && pass.step.light === 'srgb' && (onBytes || isTransparentOutside(pass.step.edge));
  // Negative weights can bring alpha near 0. Dividing by it magnifies errors, which show if the source's alpha is kept.
  const showsNoise = pass.premultiplied && pass.keepsAlpha && gain > 1.001;
  return hasTooManyTerms || mustBeExact || showsNoise ? DOUBLES : FLOATS;
}

/** Whether a sum of bytes with whole weights fits 32 bits, and `dividePairSums` is exact for it. */
export function fitsPairSums(weight: number, { divisor, bias }: Scaling): boolean {
  const largestSum = 255 * weight + Math.abs(divisor) * (Math.abs(bias) + 8);
  return largestSum < Math.min(LARGEST_SUM, LARGEST_QUOTIENT * Math.abs(divisor));
}

/**
 * For a sum of pairs with values up to `range`: the value to start it at, so that dividing adds the
 * bias and rounds half up, and how large it can get.
 */
export function pairSumBounds(
  weight: number,
  range: number,
  divisor: number,
  bias: number,
): { initialSum: number; largestSum: number } {
  const initialSum = Math.round(bias * divisor) + (divisor >> 1);
  return { initialSum, largestSum: weight * range + Math.abs(initialSum) };
}
