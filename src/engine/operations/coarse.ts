// A large Gaussian as a small one on a reduced copy of the picture, so that its cost does not grow with σ.

import { clamp, total } from '../numbers.js';
import { BYTES, FLOATS, type Pass, type Rows } from '../pass.js';
import { ring, sourceRows } from '../ring.js';
import { column, rowFilter, tapSummer } from '../taps.js';
import { bell } from './bell.js';
import type { Finish } from './separable.js';

/** The weights of pixels a cell apart add up to this, so that a sum of bytes over cells of 500 fits 31 bits. */
const UNIT = 16384;

interface Grid {
  /** The pixels from one sample to the next. */
  readonly cell: number;
  readonly weights: number[];
  /** How far a pixel's result reads, in pixels. */
  readonly margin: number;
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

/** As `rowFilter` on floats, reading or writing only every so many pixels. It may pass the end by seven steps. */
function resampler(
  { heap, kernels }: Pass,
  from: number,
  weights: number[],
  length: number,
  fromStep: number,
  toStep: number,
): (to: number) => void {
  const addresses = heap.table(
    'i32',
    weights.map((_, x) => from + FLOATS * x),
  );
  const table = heap.table('f32', weights);
  return (to) => kernels.resample(to, addresses, table, weights.length, length, fromStep, toStep);
}

/** The quadratic B-spline over three cells. The weights of pixels a cell apart add up to 1. */
function spline(cell: number): number[] {
  return Array.from({ length: 3 * cell }, (_, i) => {
    const distance = Math.abs((i + 0.5) / cell - 1.5);
    return distance < 0.5 ? 0.75 - distance * distance : ((1.5 - distance) * (1.5 - distance)) / 2;
  });
}

/**
 * Reduces, blurs and enlarges. Sample j stands for the cell from pixel j × cell, so the grid is the same
 * for every band. With `finish` it reads the source as floats, and without it as bytes.
 */
export function* blurCoarsely(pass: Pass, { cell, weights, margin }: Grid, y: number, finish?: Finish): Rows {
  const { heap, kernels, width, source, step, result } = pass;
  const radius = weights.length >> 1;
  const curve = spline(cell);
  const wholeCurve = curve.map((weight) => Math.round(UNIT * weight));
  const phases = curve
    .slice(0, cell)
    .map((weight, i): [number, number, number] => [curve[2 * cell + i], curve[cell + i], weight]);
  const cells = Math.ceil(width / cell);
  const blurredLength = cells + 2;
  const reducedLength = blurredLength + 2 * radius;

  const { length, start, fill } = pass.padding(FLOATS, margin - cell, margin);
  const columns = heap.allocate(FLOATS * (length + 8 * cell));
  const reduced = heap.allocate(FLOATS * reducedLength);
  const blurred = heap.allocate(FLOATS * blurredLength);
  const row = heap.allocate(FLOATS * width);
  const sumSource = tapSummer(pass, sourceRows(pass, finish ? FLOATS : BYTES, 3 * cell));
  const reduceTaps = column(wholeCurve, -cell);
  const gain = total(wholeCurve) ** 2;
  const reduce = resampler(
    pass,
    columns,
    wholeCurve.map((weight) => weight / gain),
    reducedLength,
    cell,
    1,
  );
  const blurAlong = rowFilter(pass, FLOATS, reduced, weights, blurredLength);
  const smallRows = ring(pass, FLOATS, blurredLength, weights.length, (_, to) => blurAlong(to));
  const sumSmall = tapSummer(pass, smallRows);
  const blurTaps = column(weights, -radius);
  const enlargers = phases.map((phase) => resampler(pass, blurred, phase, cells, 1, cell));
  const largeRows = ring(pass, FLOATS, (cells + 8) * cell, 3, (_, to) =>
    enlargers.forEach((enlarge, i) => enlarge(to + FLOATS * i)),
  );
  const sumLarge = tapSummer(pass, largeRows, width);
  const repeats = step.edge === 'wrap' || step.edge === 'mirror';

  const first = Math.floor(y / cell) - 1;
  let last: number | undefined;
  for (let next = first - radius; ; next++) {
    // Past an edge that does not repeat the picture, all samples are alike.
    const sample = repeats ? next : clamp(next, -2, Math.ceil(source.height / cell) + 1);
    if (sample !== last) {
      yield* sumSource(columns + start, reduceTaps, (last = sample) * cell);
      if (!finish) kernels.sumsToFloats(columns + start, source.width);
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
      const phase = phases[y - (middle - 1) * cell];
      if (finish) yield* sumLarge(row, column(phase, -2), middle);
      else
        kernels.blendToBytes(
          result,
          largeRows.at(middle - 2),
          largeRows.at(middle - 1),
          largeRows.at(middle),
          width,
          ...phase,
        );
      yield finish?.(row) ?? result;
    }
  }
}
