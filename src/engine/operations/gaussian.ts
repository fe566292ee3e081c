import { gaussianMargin, coarseGrid, rowSampling } from '../plan/gaussian-sampling.js';
import { gaussianWeights } from '../plan/gaussian-weights.js';
import type { Pass } from '../rows/pass.js';
import { FLOATS } from '../rows/row-formats.js';
import type { Rows } from '../rows/row-stream.js';
import { coarseGaussian } from './coarse-gaussian.js';
import { type Finish, separableOnWideRows } from './separable.js';
import { directGaussian, sampledGaussian } from './word-gaussian.js';

/** A Gaussian on floats, whose rows `finish` makes into bytes. */
export function gaussianOnFloats(pass: Pass, sigma: number, y: number, finish: Finish): Rows {
  const grid = coarseGrid(sigma, false);
  if (grid) return coarseGaussian(pass, grid, y, finish);
  const weights = gaussianWeights(sigma);
  return separableOnWideRows(pass, FLOATS, { across: weights, down: weights }, y, finish);
}

/** A Gaussian on opaque bytes. `isAmplified` keeps its error up to σ 4 below half a level, and not just below one. */
export function gaussianOnBytes(pass: Pass, sigma: number, y: number, isAmplified: boolean): Rows {
  const grid = coarseGrid(sigma, true);
  const sampling = rowSampling(sigma);
  if (sampling && (grid || !isAmplified)) return sampledGaussian(pass, sigma, sampling, y, gaussianMargin(sigma));
  return grid ? coarseGaussian(pass, grid, y) : directGaussian(pass, sigma, y);
}

export function gaussian(pass: Pass, { sigma }: { sigma: number }, y: number, onBytes: boolean): Rows {
  if (onBytes) return gaussianOnBytes(pass, sigma, y, false);
  return gaussianOnFloats(pass, sigma, y, (row) => pass.narrow(FLOATS, row));
}
