import { total, around } from '../numbers.js';

const PEAK = 2 ** 30;

/** How many pixels the formula of a Gaussian reads on each side. */
export function gaussianRadius(sigma: number): number {
  return Math.ceil(3 * sigma);
}

/**
 * Samples of the Gaussian that add up to 1. A sample stands for a pixel's width, and one that
 * straddles the distance `cut` weighs only the part that lies within it.
 */
export function gaussianWeights(sigma: number, cut = gaussianRadius(sigma) + 0.5): number[] {
  const radius = Math.round(cut - 0.01);
  const weights = around(radius, (offset) => {
    // Browsers differ in the last digit of exp, which rounding hides. It also leaves no subnormal float, which is slow.
    const height = offset === 0 ? PEAK : Math.round(PEAK * Math.exp((offset / sigma) ** 2 / -2));
    const partWithinCut = Math.min(cut + 0.5 - Math.abs(offset), 1);
    return height * partWithinCut;
  });
  const sum = total(weights);
  return weights.map((weight) => weight / sum);
}

/** The quadratic B-spline over three cells. The weights of pixels a cell apart add up to 1. */
export function splineWeights(cell: number): number[] {
  return Array.from({ length: 3 * cell }, (_, i) => {
    const distance = Math.abs((i + 0.5) / cell - 1.5);
    return distance < 0.5 ? 0.75 - distance * distance : ((1.5 - distance) * (1.5 - distance)) / 2;
  });
}
