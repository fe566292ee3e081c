import { total } from '../numbers.js';
import { around } from '../taps.js';

/** Samples of the Gaussian that add up to 1, with those near `cut` weighing the part of them that lies within it. */
export function bell(sigma: number, cut = Math.ceil(3 * sigma) + 0.5): number[] {
  // Browsers differ in the last digit of exp, which rounding hides. It also leaves no subnormal float, which is slow.
  const at = (offset: number): number =>
    offset ? Math.round(2 ** 30 * Math.exp((offset / sigma) ** 2 / -2)) : 2 ** 30;
  const weights = around(Math.round(cut - 0.01), (offset) => at(offset) * Math.min(cut + 0.5 - Math.abs(offset), 1));
  const sum = total(weights);
  return weights.map((weight) => weight / sum);
}
