import { clamp } from '../geometry.js';
import { type Pass, type Rows, WIDE } from '../pass.js';
import { ring, sourceRows } from '../ring.js';
import { around, column, rowFilter, tapSummer, total } from '../taps.js';
import { type Finish, separable } from './separable.js';

/** A reduced copy of the picture, on which a large Gaussian is a small one. */
interface Grid {
  /** The pixels from one sample to the next. */
  readonly cell: number;
  readonly weights: number[];
  /** How far a pixel's result reads, in pixels. */
  readonly margin: number;
}

function normalised(weights: number[]): number[] {
  const sum = total(weights);
  return weights.map((weight) => weight / sum);
}

/** Samples of the bell, with those near `cut` weighing the part of them that lies within it. */
function bell(sigma: number, cut = Math.ceil(3 * sigma) + 0.5): number[] {
  // Browsers differ in the last digit of exp, which rounding hides.
  const at = (offset: number): number => (offset ? Math.fround(Math.exp((offset / sigma) ** 2 / -2)) : 1);
  return normalised(around(Math.round(cut - 0.01), (offset) => at(offset) * Math.min(cut + 0.5 - Math.abs(offset), 1)));
}

/**
 * The grid for a σ above 4. Reducing and enlarging with a quadratic B-spline each add a variance of
 * cell² / 4, which the small Gaussian leaves out. With cell ≤ σ / 2 what remains is below 0.4 level an axis.
 */
export function coarseGrid(sigma: number): Grid | undefined {
  if (sigma <= 4) return undefined;
  const cell = Math.floor(sigma / 2);
  const small = Math.sqrt((sigma / cell) ** 2 - 0.5);
  const weights = bell(small, 3 * small);
  return { cell, weights, margin: cell * ((weights.length >> 1) + 3) };
}

/** The quadratic B-spline over three cells. The weights of pixels a cell apart add up to 1. */
function spline(cell: number): number[] {
  return Array.from({ length: 3 * cell }, (_, i) => {
    const distance = Math.abs((i + 0.5) / cell - 1.5);
    return distance < 0.5 ? 0.75 - distance * distance : ((1.5 - distance) * (1.5 - distance)) / 2;
  });
}

/** Reduces, blurs and enlarges. Sample j stands for the cell from pixel j × cell, so the grid is the same for every band. */
function* blurCoarsely(pass: Pass, { cell, weights, margin }: Grid, y: number, onBytes: boolean, finish: Finish): Rows {
  const { heap, width, source, step } = pass;
  const radius = weights.length >> 1;
  const curve = spline(cell);
  const wholeCurve = curve.map((weight) => Math.round(32767 * weight));
  const phases = curve.slice(0, cell).map((weight, i) => [curve[2 * cell + i], curve[cell + i], weight]);
  const cells = Math.ceil(width / cell);
  const blurredLength = cells + 2;
  const reducedLength = blurredLength + 2 * radius;

  const { length, start, fill } = pass.padding(WIDE, margin - cell, margin);
  const columns = heap.allocate(WIDE * (length + 4 * cell));
  const reduced = heap.allocate(WIDE * reducedLength);
  const blurred = heap.allocate(WIDE * blurredLength);
  const row = heap.allocate(WIDE * width);
  const sumSource = tapSummer(pass, sourceRows(pass, onBytes, 3 * cell));
  const reduceTaps = column(wholeCurve, -cell);
  const gain = total(wholeCurve) ** 2;
  const reduce = rowFilter(pass, columns, wholeCurve.map((weight) => weight / gain), reducedLength, cell);
  const blurAlong = rowFilter(pass, reduced, weights, blurredLength);
  const smallRows = ring(pass, WIDE, blurredLength, weights.length, (_, to) => blurAlong(to));
  const sumSmall = tapSummer(pass, smallRows);
  const blurTaps = column(weights, -radius);
  const enlargers = phases.map((phase) => rowFilter(pass, blurred, phase, cells, 1, cell));
  const largeRows = ring(pass, WIDE, (cells + 4) * cell, 3, (_, to) => enlargers.forEach((enlarge, i) => enlarge(to + WIDE * i)));
  const sumLarge = tapSummer(pass, largeRows, width);
  const repeats = step.edge === 'wrap' || step.edge === 'mirror';

  const first = Math.floor(y / cell) - 1;
  let last: number | undefined;
  for (let next = first - radius; ; next++) {
    // Past an edge that does not repeat the picture, all samples are alike.
    const sample = repeats ? next : clamp(next, -2, Math.ceil(source.height / cell) + 1);
    if (sample !== last) {
      yield* sumSource(columns + start, reduceTaps, (last = sample) * cell);
      fill(columns);
      reduce(reduced);
    }
    smallRows.at(next);
    yield 0;
    const middle = next - radius;
    if (middle < first) continue;
    yield* sumSmall(blurred, blurTaps, middle);
    largeRows.at(middle);
    for (; middle >= first + 2 && y < middle * cell; y++) {
      yield* sumLarge(row, column(phases[y - (middle - 1) * cell], -2), middle);
      yield finish(row, y);
    }
  }
}

function blur(pass: Pass, sigma: number, y: number, onBytes: boolean, finish: Finish): Rows {
  const grid = coarseGrid(sigma);
  if (grid) return blurCoarsely(pass, grid, y, onBytes, finish);
  const weights = bell(sigma);
  return separable(pass, weights, weights, y, finish);
}

export function gaussian(pass: Pass, { sigma }: { sigma: number }, y: number, onBytes: boolean): Rows {
  return blur(pass, sigma, y, onBytes, (row) => pass.narrow(row));
}

export function sharpen(pass: Pass, step: { sigma: number; amount: number; threshold: number }, top: number, onBytes: boolean): Rows {
  const reach = Math.ceil(3 * step.sigma);
  const rows = sourceRows(pass, false, 1, reach);
  return blur(pass, step.sigma, top, onBytes, (row, y) => {
    pass.kernels.sharpen(row, rows.at(y) + WIDE * reach, pass.width, step.amount, 255 * step.threshold);
    return pass.narrow(row);
  });
}
