// A large Gaussian as a small one on a reduced copy of the picture, so that its cost does not grow with σ.
// The copy has one sample for each cell of a grid. Sample j stands for the cell that starts at pixel
// j × cell, so the grid is the same for every band.

import { clamp, total } from '../numbers.js';
import { repeatsOutside } from '../plan/edges.js';
import type { Grid } from '../plan/gaussian-sampling.js';
import { splineWeights } from '../plan/gaussian-weights.js';
import type { Pass } from '../rows/pass.js';
import { ring } from '../rows/ring.js';
import { BYTES, FLOATS, WORDS } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import { columnTaps } from '../rows/taps.js';
import { rowFilter, tapSummer } from '../rows/weighted-sums.js';
import { planMean, wordSummer } from '../rows/word-sums.js';
import { resampler } from './resampler.js';
import type { Finish } from './separable.js';

/** The weights of pixels a cell apart add up to this, so that a sum of bytes over the largest cell fits 31 bits. */
const UNIT = 16384;
/** The kernel `resample` works on eight samples at a time, so its rows need that many cells to spare. */
const SPARE_CELLS = 8;

/** Makes the result's rows from the blurred rows of samples. */
interface Enlarger {
  /** Takes in the row of samples with that number. */
  readonly add: (sampleRow: number) => void;
  /** The address of the bytes of a row in the cell before `sampleRow`. */
  readonly rowAt: (place: number, sampleRow: number) => number;
}

/** Enlarges along the row `blurred`, and then between three such rows. Each place in a cell has its own blend. */
function enlarger(pass: Pass, spline: number[], blurred: number, finish?: Finish): Enlarger {
  const { kernels, width, result } = pass;
  const cell = spline.length / 3;
  const cells = Math.ceil(width / cell);
  const length = (cells + SPARE_CELLS) * cell;
  const blends = Array.from({ length: cell }, (_, i) => [spline[2 * cell + i], spline[cell + i], spline[i]]);
  const taps = blends.map((blend) => columnTaps(blend, -2));
  const resamplers = blends.map((blend) => resampler(pass, blurred, blend, { length: cells, toStep: cell }));
  const enlargeAlong = (to: number): void => resamplers.forEach((resample, i) => resample(to + FLOATS.size * i));
  const floats = pass.allocateRow(FLOATS, length);

  if (finish) {
    const rows = ring(pass, { format: FLOATS, length, capacity: 3 }, (_, to) => enlargeAlong(to));
    const sum = tapSummer(pass, rows, width);
    return {
      add: rows.at,
      rowAt(place, sampleRow) {
        // Three taps are one batch, so the sum does not pause.
        sum(floats, taps[place], sampleRow).next();
        return finish(floats);
      },
    };
  }
  const { at } = ring(pass, { format: WORDS, length: width, capacity: 3 }, (_, to) => {
    enlargeAlong(floats);
    kernels.floatsToWords(to, floats, width);
  });
  const summers = taps.map((blend) => wordSummer(pass, at, planMean(blend), width));
  return {
    add: at,
    rowAt(place, sampleRow) {
      summers[place](result, sampleRow);
      return result;
    },
  };
}

/** Reduces, blurs and enlarges. With `finish` it reads the source as floats, and without it as bytes. */
export function* coarseGaussian(pass: Pass, { cell, weights, margin }: Grid, y: number, finish?: Finish): Rows {
  const { kernels, width, source, step } = pass;
  const radius = weights.length >> 1;
  const spline = splineWeights(cell);
  const blurredLength = Math.ceil(width / cell) + 2;
  const reducedLength = blurredLength + 2 * radius;

  const { length, start, fill } = pass.padding(FLOATS, { left: margin - cell, right: margin });
  const columnSums = pass.allocateRow(FLOATS, length + SPARE_CELLS * cell);
  const reduced = pass.allocateRow(FLOATS, reducedLength);
  const blurred = pass.allocateRow(FLOATS, blurredLength);

  // Reducing: down the columns into `columnSums`, then along the row into `reduced`.
  // The opacity scan reads one row ahead, so the ring holds one more row than a sample needs.
  const sumSource = tapSummer(pass, sourceRows(pass, finish ? FLOATS : BYTES, { capacity: 3 * cell + 1 }));
  const wholeSpline = spline.map((weight) => Math.round(UNIT * weight));
  const reduceTaps = columnTaps(wholeSpline, -cell);
  const gain = total(wholeSpline) ** 2;
  const scaledSpline = wholeSpline.map((weight) => weight / gain);
  const reduceAlong = resampler(pass, columnSums, scaledSpline, { length: reducedLength, fromStep: cell });

  // Blurring: along `reduced` into `smallRows`, then down those into `blurred`.
  const blurAlong = rowFilter(pass, FLOATS, reduced, weights, blurredLength);
  const smallLayout = { format: FLOATS, length: blurredLength, capacity: weights.length };
  const smallRows = ring(pass, smallLayout, (_, to) => blurAlong(to));
  const sumSmall = tapSummer(pass, smallRows);
  const blurTaps = columnTaps(weights, -radius);

  const enlarge = enlarger(pass, spline, blurred, finish);

  const edgeRepeats = repeatsOutside(step.edge);
  const firstNeeded = Math.floor(y / cell) - 1;
  let lastReduced: number | undefined;
  for (let next = firstNeeded - radius; ; next++) {
    // Past an edge that does not repeat the picture, all rows of samples are alike.
    const sampleRow = edgeRepeats ? next : clamp(next, -2, Math.ceil(source.height / cell) + 1);
    if (sampleRow !== lastReduced) {
      lastReduced = sampleRow;
      yield* sumSource(columnSums + start, reduceTaps, sampleRow * cell);
      if (!finish) kernels.sumsToFloats(columnSums + start, source.width);
      fill(columnSums);
      reduceAlong(reduced);
    }
    // Asking the ring for a new row makes it from `reduced`.
    smallRows.at(next);
    yield PAUSE;

    const newest = next - radius;
    if (newest < firstNeeded) continue;
    yield* sumSmall(blurred, blurTaps, newest);
    enlarge.add(newest);

    // The last three large rows give the result's rows in the cell of the middle one.
    if (newest < firstNeeded + 2) continue;
    for (; y < newest * cell; y++) yield enlarge.rowAt(y - (newest - 1) * cell, newest);
  }
}
