// The Gaussians that a progressive blur blends. Their σ rise by a fixed ratio, like the rungs of a ladder. A large one
// is a small Gaussian on a level of a pyramid, enlarged with a quadratic B-spline, so all rungs cost about the same.

import { STRENGTH_SPAN } from '../mask.js';
import { clamp, floorLog2, total } from '../numbers.js';
import type { Step } from '../step.js';
import { gaussianWeights, splineWeights } from './gaussian-weights.js';

/** How finely a ladder is built. It may have 32 rungs, which are marked by the bits of a number. */
interface Fineness {
  /** From one rung's σ to the next. */
  readonly ratio: number;
  /** The source itself stands for a σ up to this. */
  readonly sharpSigma: number;
  /** A rung's σ is at least this many cells. */
  readonly cellsPerSigma: number;
}

/** The largest error that this has shown from σ 1 on, on chequerboards, stripes and discs, is 4 levels. */
const USUAL: Fineness = { ratio: 1.33, sharpSigma: 0.3, cellsPerSigma: 1.05 };
/** For linear light, whose small errors in dark areas grow when it is converted back to sRGB. */
const FINE: Fineness = { ratio: 1.2, sharpSigma: 0.22, cellsPerSigma: 1.8 };
/** Above this σ, the fine ratio would make too many rungs. */
const LARGEST_FINE_SIGMA = 62;

export interface Rung {
  readonly sigma: number;
  /** The pixels from one of its samples to the next. */
  readonly cell: number;
  /** Its Gaussian on those samples. */
  readonly weights: number[];
}

export interface Ladder {
  readonly rungs: Rung[];
  readonly ratio: number;
  /** How far the rungs read on each side of a pixel. It is a multiple of each one's cell. */
  readonly margin: number;
}

/** The rungs up to that σ. The first is the source. */
function rungsUpTo(sigma: number, fineness: Fineness): Rung[] {
  if (sigma <= fineness.sharpSigma) return [{ sigma, cell: 1, weights: [1] }];
  // A row of strengths has to hold whole cells.
  const cell = 2 ** floorLog2(clamp(sigma / fineness.cellsPerSigma, 1, STRENGTH_SPAN));
  // The pyramid and the B-spline have added the rest of the variance.
  const smallSigma = Math.sqrt(sigma * sigma - cell * cell * 0.5 + 0.25) / cell;
  const weights = cell > 1 ? gaussianWeights(smallSigma, 3 * smallSigma) : gaussianWeights(sigma);
  return [...rungsUpTo(sigma / fineness.ratio, fineness), { sigma, cell, weights }];
}

export function ladder(sigma: number, light: Step['light']): Ladder {
  const fine = sigma > LARGEST_FINE_SIGMA ? { ...FINE, ratio: USUAL.ratio } : FINE;
  const fineness = light === 'linear' ? fine : USUAL;
  const rungs = rungsUpTo(sigma, fineness);
  const largestCell = rungs.at(-1)!.cell;
  const margins = rungs.map(({ cell, weights }) => cell * ((weights.length >> 1) + 3));
  return { rungs, ratio: fineness.ratio, margin: largestCell * Math.ceil(Math.max(...margins) / largestCell) };
}

/** For each row of a cell, the weights down the samples: the Gaussian and the B-spline in one. */
export function weightsDown({ cell, weights }: Rung): number[][] {
  if (cell === 1) return [weights];
  const spline = splineWeights(cell);
  return Array.from({ length: cell }, (_, row) =>
    [...weights, 0, 0].map((_, i) => total([0, 1, 2].map((k) => spline[(2 - k) * cell + row] * (weights[i - k] ?? 0)))),
  );
}
