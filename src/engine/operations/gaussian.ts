import type { Pass, Rows } from '../pass.js';
import { FLOATS } from '../row-formats.js';
import { coarseGaussian, coarseGrid } from './coarse-gaussian.js';
import { gaussianWeights } from './gaussian-weights.js';
import { type Finish, separable, separableOnWideRows } from './separable.js';

/** A Gaussian on floats, whose rows `finish` makes into bytes. */
export function gaussianOnFloats(pass: Pass, sigma: number, y: number, finish: Finish): Rows {
  const grid = coarseGrid(sigma);
  if (grid) return coarseGaussian(pass, grid, y, finish);
  const weights = gaussianWeights(sigma);
  return separableOnWideRows(pass, FLOATS, { across: weights, down: weights }, y, finish);
}

export function gaussian(pass: Pass, { sigma }: { sigma: number }, y: number, onBytes: boolean): Rows {
  if (!onBytes) return gaussianOnFloats(pass, sigma, y, (row) => pass.narrow(FLOATS, row));
  const grid = coarseGrid(sigma);
  if (grid) return coarseGaussian(pass, grid, y);
  const weights = gaussianWeights(sigma);
  return separable(pass, { across: weights, down: weights }, { divisor: 1, bias: 0, isWhole: false }, y, true);
}
