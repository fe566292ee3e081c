// A Gaussian on opaque pixels, in words. Each term of a pass adds an error of at most 1/128 level, and the
// rounding of each weight at most 1/256.

import { modulo, total } from '../numbers.js';
import type { Sampling } from '../plan/gaussian-sampling.js';
import { gaussianWeights } from '../plan/gaussian-weights.js';
import type { Pass } from '../rows/pass.js';
import { ring } from '../rows/ring.js';
import { WORDS } from '../rows/row-formats.js';
import type { Rows } from '../rows/row-stream.js';
import { columnTaps, rowTaps, type Tap } from '../rows/taps.js';
import { planMean, wordRows, wordSummer } from '../rows/word-sums.js';

/** Makes a function that applies `down` to the columns around row `y`, and the Gaussian along the row. */
function rowBlurrer(
  pass: Pass,
  sigma: number,
  down: number[],
  rowAt: (y: number) => number,
  asWords: boolean,
): (y: number, to: number) => void {
  const { length, start, fill } = pass.padding(WORDS, pass.reach);
  const columnSums = pass.allocateRow(WORDS, length);
  const sumDown = wordSummer(pass, rowAt, planMean(columnTaps(down, -(down.length >> 1))), pass.source.width, true);
  const sumAlong = wordSummer(pass, () => columnSums, planMean(rowTaps(gaussianWeights(sigma))), pass.width, asWords);
  return (y, to) => {
    sumDown(columnSums + start, y);
    fill(columnSums);
    sumAlong(to, y);
  };
}

/** Down the columns, and then along the row. Up to σ 4, it is off by at most 0.4 level before it is rounded. */
export function* directGaussian(pass: Pass, sigma: number, y: number): Rows {
  const weights = gaussianWeights(sigma);
  const blurRow = rowBlurrer(pass, sigma, weights, wordRows(pass, weights.length), false);
  for (; ; y++) {
    blurRow(y, pass.result);
    yield pass.result;
  }
}

/** The taps on the samples for a row that lies `phase` below sample 0. */
function tapsBetween({ spacing, weights }: Sampling, phase: number): Tap[] {
  const taps = columnTaps(weights, phase - (weights.length >> 1)).filter(({ y }) => y % spacing === 0);
  const sum = total(taps.map(({ weight }) => weight));
  return taps.map(({ y, weight }) => ({ x: 0, y: y / spacing, weight: weight / sum }));
}

/**
 * Down the columns, the Gaussian is two of half its variance. After the first, only every few rows are needed.
 * Just these samples are blurred along the row, and the second Gaussian fills in the rows between them.
 * Sample j is row j × spacing, so they are the same for every band. It reads up to `lookAhead` rows down.
 */
export function* sampledGaussian(pass: Pass, sigma: number, sampling: Sampling, y: number, lookAhead: number): Rows {
  const { width, result } = pass;
  const { spacing, weights } = sampling;
  const rowAt = wordRows(pass, lookAhead + 1);
  const blurRow = rowBlurrer(pass, sigma, weights, rowAt, true);
  const layout = { format: WORDS, length: width, capacity: Math.ceil(weights.length / spacing) };
  const samples = ring(pass, layout, (sample, to) => blurRow(sample * spacing, to));
  const summers = Array.from({ length: spacing }, (_, phase) =>
    wordSummer(pass, samples.at, planMean(tapsBetween(sampling, phase)), width),
  );
  for (; ; y++) {
    summers[modulo(y, spacing)](result, Math.floor(y / spacing));
    yield result;
    // Convert this row now, while the opacity scan's copy of it is still buffered, so that it is not copied twice.
    rowAt(y + 1 + lookAhead);
  }
}
