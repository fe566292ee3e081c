// Where a large Gaussian takes samples, so as not to compute every pixel, and how far it then reads.

import { gaussianRadius, gaussianWeights } from './gaussian-weights.js';

/** Up to this σ, two passes over the full picture are used. */
export const LARGEST_DIRECT_SIGMA = 4;
/** A sum of bytes over a cell of this size still fits 31 bits. */
const LARGEST_CELL = 500;
/** Above this σ, reducing along the rows too is faster. */
const LARGEST_SAMPLED_SIGMA = 7;
/** Samples lie at most σ ÷ this apart. Sampling then adds an error below 0.45 level up to σ 4, and 0.6 above. */
const SIGMA_PER_SPACING = 1.2;
/** Where the Gaussians down the columns end, in their own σ. */
const CUT = 3.4;

export interface Grid {
  /** The pixels from one sample to the next. */
  readonly cell: number;
  /** The small Gaussian. */
  readonly weights: number[];
  /** How far a pixel's result reads, in pixels. */
  readonly margin: number;
}

export interface Sampling {
  /** The rows from one sample to the next. */
  readonly spacing: number;
  /** The Gaussian of half the variance. */
  readonly weights: number[];
  /** How far a pixel's result reads, in rows. */
  readonly margin: number;
}

/**
 * The grid for a large σ. Reducing and enlarging with a quadratic B-spline each add a variance of
 * cell² / 4, which the small Gaussian leaves out. The error along each axis is about a third of a level at a sharp
 * edge. At worst it is 0.75 with the cells of 0.6 σ for bytes. Floats get cells of σ / 2 and at worst 0.66, since
 * their colour and alpha are both rounded.
 */
export function coarseGrid(sigma: number, onBytes: boolean): Grid | undefined {
  if (sigma <= LARGEST_DIRECT_SIGMA) return undefined;
  const cell = Math.min(Math.floor(sigma * (onBytes ? 0.6 : 0.5)), LARGEST_CELL);
  const smallSigma = Math.sqrt((sigma / cell) ** 2 - 0.5);
  const weights = gaussianWeights(smallSigma, 3 * smallSigma);
  return { cell, weights, margin: cell * ((weights.length >> 1) + 3) };
}

/** Which rows are sampled, for a σ where that gains time. */
export function rowSampling(sigma: number): Sampling | undefined {
  const spacing = Math.floor(sigma / SIGMA_PER_SPACING);
  if (spacing < 2 || sigma > LARGEST_SAMPLED_SIGMA) return undefined;
  const weights = gaussianWeights(sigma * Math.SQRT1_2, CUT * sigma * Math.SQRT1_2);
  return { spacing, weights, margin: weights.length - 1 };
}

/** How many rows up and down a Gaussian reads. Sampled rows and a reduced copy take in some beyond its reach. */
export function gaussianMargin(sigma: number): number {
  const plans = [rowSampling(sigma), coarseGrid(sigma, true), coarseGrid(sigma, false)];
  return Math.max(gaussianRadius(sigma), ...plans.map((plan) => plan?.margin ?? 0));
}
