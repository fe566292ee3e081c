import type { Pass, Rows } from '../pass.js';
import { FLOATS } from '../row-formats.js';
import { coarseGaussian, coarseGrid } from './coarse-gaussian.js';
import { gaussianRadius, gaussianWeights } from './gaussian-weights.js';
import { type Finish, separableOnWideRows } from './separable.js';
import { directGaussian, rowSampling, sampledGaussian } from './word-gaussian.js';

/** How many rows up and down a Gaussian reads. Sampled rows and a reduced copy take in some beyond its reach. */
export function gaussianMargin(sigma: number): number {
  const plans = [rowSampling(sigma), coarseGrid(sigma, true), coarseGrid(sigma, false)];
  return Math.max(gaussianRadius(sigma), ...plans.map((plan) => plan?.margin ?? 0));
}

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
