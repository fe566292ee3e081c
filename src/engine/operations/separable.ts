// A kernel that is the outer product of a row and a column, in two passes.

import { LARGEST_WEIGHT, pair, toFixed, TOLERANCE } from '../fixed-point.js';
import { clamp, largest, magnitude } from '../numbers.js';
import type { Margins, Pass } from '../rows/pass.js';
import { ring } from '../rows/ring.js';
import { DOUBLES, FLOATS, PAIR_SUMS, PAIRS, type Run, type WideFormat } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import { columnTaps, type Tap } from '../rows/taps.js';
import { rowFilter, tapSummer } from '../rows/weighted-sums.js';
import { fitsPairSums, pairSumBounds, type Scaling, wideFormatFor } from './precision.js';

/** Bytes times weights of this magnitude fit the 16 bits that they have between the two passes. */
const FIRST_PASS_GAIN = 128;

/** The weights along a row and down a column. Each list has its anchor at floor(length / 2). */
export interface Factors {
  readonly across: number[];
  readonly down: number[];
}

/** 16-bit weights. The pass across is divided by 2^shift, and the pass down by `divisor`. */
interface WholeFactors extends Factors {
  readonly shift: number;
  readonly divisor: number;
}

/** Turns the next row of a result from wide into bytes, and gives their address. It may change the wide row. */
export type Finish = (row: number) => number;

function marginsFor(across: number[]): Margins {
  return { left: across.length >> 1, right: (across.length - 1) >> 1 };
}

/** Whole weights as they are, if they fit. */
function exactFactors({ across, down }: Factors, scaling: Scaling): WholeFactors | undefined {
  const { divisor } = scaling;
  const gain = magnitude(across);
  const weightsFit = gain <= FIRST_PASS_GAIN && largest(down) <= LARGEST_WEIGHT;
  if (!weightsFit || !fitsPairSums(gain * magnitude(down), scaling)) return undefined;
  return { across, shift: 0, down: down.map((weight) => weight * Math.sign(divisor)), divisor: Math.abs(divisor) };
}

/** Other weights rounded, if that is near enough. The first pass is scaled to use all of its 16 bits. */
function roundedFactors({ across, down }: Factors, { divisor, bias }: Scaling): WholeFactors | undefined {
  const gain = magnitude(across);
  const scaledAcross = across.map((weight) => (weight * FIRST_PASS_GAIN) / gain);
  const scaledDown = down.map((weight) => (weight * gain) / FIRST_PASS_GAIN / divisor);
  const first = toFixed(scaledAcross, 255);
  const second = toFixed(scaledDown, LARGEST_WEIGHT, bias);
  const unit = 1 << second.shift;
  const error = magnitude(scaledDown) * (first.error + 0.5) + second.error + 1 / unit;
  const isNearEnough = error <= TOLERANCE && first.error < FIRST_PASS_GAIN / 2;
  return isNearEnough ? { across: first.weights, shift: first.shift, down: second.weights, divisor: unit } : undefined;
}

/** Taps for rows that pair the row above with their own values, so that every second row covers the column. */
function stackedTaps(down: number[], top: number): Tap[] {
  const taps: Tap[] = [];
  // With an odd count, the top weight has no partner.
  const first = down.length % 2 === 1 ? 0 : 1;
  for (let i = first; i < down.length; i += 2) taps.push({ x: 0, y: top + i, weight: pair(down[i - 1] ?? 0, down[i]) });
  return taps;
}

/** In whole numbers: along the rows, and then down the columns. */
function* separableOnPairs(pass: Pass, { across, shift, down, divisor }: WholeFactors, bias: number, y: number): Rows {
  const { kernels, width, result } = pass;
  const top = -(down.length >> 1);
  const bottom = top + down.length - 1;
  const taps = stackedTaps(down, top);

  // This ring holds one row, so every row has the address that `filterAlong` reads.
  const source = sourceRows(pass, PAIRS, { capacity: 1, margins: marginsFor(across) });
  const firstDivisor = 1 << shift;
  const filterAlong = rowFilter(pass, PAIRS, source.at(y + top), across, width, firstDivisor >> 1);
  const sums = pass.allocateRow(PAIR_SUMS);
  // The row above the first has a weight of 0, so any address serves.
  let above = sums;
  const filteredRows = ring(pass, { format: PAIRS, length: width, capacity: down.length }, (row, to) => {
    source.at(row);
    filterAlong(sums);
    kernels.stackPairs(to, above, sums, width, shift);
    above = to;
  });
  const filteredRange = (255 * magnitude(across)) / firstDivisor;
  const { initialSum, largestSum } = pairSumBounds(magnitude(down), filteredRange, divisor, bias);
  const sum = tapSummer(pass, filteredRows, width, initialSum);

  // Each row is made from the one before, so all are asked for in order.
  for (let row = y + top; row < y + bottom; row++) {
    filteredRows.at(row);
    yield PAUSE;
  }
  for (; ; y++) {
    filteredRows.at(y + bottom);
    yield* sum(sums, taps, y);
    kernels.dividePairSums(result, sums, width, divisor, largestSum);
    yield result;
  }
}

/** In floats or doubles: down the columns, and then along the row. `finish` makes bytes of each wide row. */
export function* separableOnWideRows(
  pass: Pass,
  format: WideFormat,
  { across, down }: Factors,
  y: number,
  finish: Finish,
): Rows {
  const margins = marginsFor(across);
  const { length, start, fill } = pass.padding(format, margins);
  const sum = tapSummer(pass, sourceRows(pass, format, { capacity: down.length }));
  const taps = columnTaps(down, -(down.length >> 1));
  const columnSums = pass.allocateRow(format, length);
  const row = pass.allocateRow(format);
  const filterAlong = rowFilter(pass, format, columnSums, across, pass.width);
  const columnsRead = ({ from, to }: Run): Run => ({
    from: clamp(pass.left + from - margins.left, 0, pass.source.width),
    to: clamp(pass.left + to + margins.right, 0, pass.source.width),
  });
  for (; ; y++) {
    yield* sum(columnSums + start, taps, y, false, pass.runs.map(columnsRead));
    fill(columnSums);
    filterAlong(row, pass.runs);
    yield finish(row);
  }
}

/** Σ across × down × neighbour ÷ divisor + bias, in the fastest format that is accurate enough. */
export function separable(pass: Pass, factors: Factors, scaling: Scaling, y: number, onBytes: boolean): Rows {
  const { across, down } = factors;
  const { divisor, bias } = scaling;
  if (onBytes) {
    const whole = scaling.isWhole ? exactFactors(factors, scaling) : roundedFactors(factors, scaling);
    if (whole) return separableOnPairs(pass, whole, bias, y);
  }

  const gain = magnitude(across);
  const sum = { terms: across.length + down.length, weight: gain * magnitude(down) };
  if (wideFormatFor(pass, sum, scaling, onBytes) === DOUBLES) {
    return separableOnWideRows(pass, DOUBLES, factors, y, (row) => pass.narrow(DOUBLES, row, divisor, bias));
  }
  // Dividing first keeps any weights in the range of floats.
  const divided = {
    across: across.map((weight) => weight / gain),
    down: down.map((weight) => (weight * gain) / divisor),
  };
  return separableOnWideRows(pass, FLOATS, divided, y, (row) => pass.narrow(FLOATS, row, 1, bias));
}
