import { LARGEST_WEIGHT, toFixed, TOLERANCE } from '../fixed-point.js';
import { largest, magnitude } from '../numbers.js';
import { FLOATS, PAIRS, type Pass, type Rows } from '../pass.js';
import { ring, sourceRows } from '../ring.js';
import { column, pair, rowFilter, type Tap, tapSummer } from '../taps.js';
import { fitsWhole, rounding, type Scaling, wideSize } from './convolve.js';

/** Bytes times weights of this magnitude fit the 16 bits that they have between the two passes. */
const MIDDLE_GAIN = 128;

/** Turns the next row of a result from wide into bytes. It may change the wide row. */
export type Finish = (row: number) => number;

/** Two lists of 16-bit weights. The first pass is divided by 2^shift, and the second by `divisor`. */
type Plan = [across: number[], shift: number, down: number[], divisor: number];

function plan(across: number[], down: number[], scaling: Scaling): Plan | undefined {
  const { divisor, bias } = scaling;
  const gain = magnitude(across);
  if (scaling.isWhole) {
    const fits = gain <= MIDDLE_GAIN && largest(down) <= LARGEST_WEIGHT && fitsWhole(gain * magnitude(down), scaling);
    return fits ? [across, 0, down.map((weight) => weight * Math.sign(divisor)), Math.abs(divisor)] : undefined;
  }
  const rest = down.map((weight) => (weight * gain) / MIDDLE_GAIN / divisor);
  const first = toFixed(
    across.map((weight) => (weight * MIDDLE_GAIN) / gain),
    255,
  );
  const second = toFixed(rest, LARGEST_WEIGHT, bias);
  const error = magnitude(rest) * (first.error + 0.5) + second.error + 1 / (1 << second.shift);
  return error <= TOLERANCE && first.error < MIDDLE_GAIN / 2
    ? [first.weights, first.shift, second.weights, 1 << second.shift]
    : undefined;
}

/** Along the rows first. Each row of the ring then pairs the row above with its own values. */
function* onPairs(pass: Pass, [across, shift, down, divisor]: Plan, bias: number, y: number): Rows {
  const { heap, kernels, width, result } = pass;
  const top = -(down.length >> 1);
  const bottom = top + down.length - 1;
  const taps: Tap[] = [];
  for (let i = 1 - (down.length % 2); i < down.length; i += 2) taps.push([0, top + i, pair(down[i - 1] ?? 0, down[i])]);

  const source = sourceRows(pass, PAIRS, 1, across.length >> 1, (across.length - 1) >> 1);
  const along = rowFilter(pass, PAIRS, source.at(y + top), across, width, (1 << shift) >> 1);
  const sums = heap.allocate(PAIRS * width);
  let above = sums;
  const rows = ring(pass, PAIRS, width, down.length, (row, to) => {
    source.at(row);
    along(sums);
    kernels.stackPairs(to, above, sums, width, shift);
    above = to;
  });
  const [start, most] = rounding(magnitude(down), (255 * magnitude(across)) / (1 << shift), divisor, bias);
  const sum = tapSummer(pass, rows, width, start);

  for (let row = y + top; row < y + bottom; row++) {
    rows.at(row);
    yield 0;
  }
  for (; ; y++) {
    rows.at(y + bottom);
    yield* sum(sums, taps, y);
    kernels.dividePairSums(result, sums, width, divisor, most);
    yield result;
  }
}

/** Weights down the columns, and then along the row, on floats or doubles. `finish` makes bytes of each wide row. */
export function* onWideRows(
  pass: Pass,
  size: number,
  across: number[],
  down: number[],
  y: number,
  finish: Finish,
): Rows {
  const { length, start, fill } = pass.padding(size, across.length >> 1, (across.length - 1) >> 1);
  const sum = tapSummer(pass, sourceRows(pass, size, down.length));
  const taps = column(down, -(down.length >> 1));
  const columns = pass.heap.allocate(size * length);
  const row = pass.heap.allocate(size * pass.width);
  const along = rowFilter(pass, size, columns, across, pass.width);
  for (;;) {
    yield* sum(columns + start, taps, y++);
    fill(columns);
    along(row);
    yield finish(row);
  }
}

/** Σ across × down × neighbour ÷ divisor + bias, in two passes. Each list has its anchor at floor(length / 2). */
export function separable(
  pass: Pass,
  across: number[],
  down: number[],
  scaling: Scaling,
  y: number,
  onBytes: boolean,
): Rows {
  const { divisor, bias } = scaling;
  const whole = onBytes && plan(across, down, scaling);
  if (whole) return onPairs(pass, whole, bias, y);
  const gain = magnitude(across);
  const size = wideSize(pass, across.length + down.length, gain * magnitude(down), scaling, onBytes);
  if (size !== FLOATS) return onWideRows(pass, size, across, down, y, (row) => pass.narrow(size, row, divisor, bias));
  const [first, second] = [across.map((weight) => weight / gain), down.map((weight) => (weight * gain) / divisor)];
  return onWideRows(pass, size, first, second, y, (row) => pass.narrow(size, row, 1, bias));
}
