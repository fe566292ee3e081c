import { LARGEST_SUM, LARGEST_WEIGHT, toFixed, TOLERANCE } from '../fixed-point.js';
import { isTransparentOutside } from '../edges.js';
import { largest, magnitude } from '../numbers.js';
import { DOUBLES, FLOATS, PAIRS, type Pass, type Rows } from '../pass.js';
import { sourceRows } from '../ring.js';
import { pairUp, type Tap, tapSummer } from '../taps.js';

/** What becomes of a weighted sum. */
export interface Scaling {
  readonly divisor: number;
  readonly bias: number;
  /** Whether the weights, the divisor and the bias are whole numbers, for which the result must be exact. */
  readonly isWhole: boolean;
}

/** Floats will do while terms × gain stays below this: 255 × 2^−24 of it is the lean of `narrowFloats`. */
const FLOAT_TERMS = 512;
/** Division is exact for quotients up to this. */
const LARGEST_QUOTIENT = 2 ** 22;

/** FLOATS or DOUBLES, for a sum of that many terms whose weights have that magnitude. */
export function wideSize(
  pass: Pass,
  terms: number,
  weight: number,
  { divisor, bias, isWhole }: Scaling,
  onBytes: boolean,
): number {
  const gain = weight / Math.abs(divisor) + Math.abs(bias) / 255;
  const mustBeExact = isWhole && pass.step.light === 'srgb' && (onBytes || isTransparentOutside(pass.step.edge));
  // Where negative weights cancel alpha, colour is a quotient of two errors, and a kept alpha would show it.
  const showsNoise = pass.premultiplied && pass.keepsAlpha && gain > 1.001;
  return (terms + 3) * gain > FLOAT_TERMS || mustBeExact || showsNoise ? DOUBLES : FLOATS;
}

/** Whether `dividePairSums` is exact for whole weights of that magnitude. */
export function fitsWhole(weight: number, { divisor, bias }: Scaling): boolean {
  const most = 255 * weight + Math.abs(divisor) * (Math.abs(bias) + 8);
  return most < Math.min(LARGEST_SUM, LARGEST_QUOTIENT * Math.abs(divisor));
}

/** Where a sum of pairs starts, so that dividing adds the bias and rounds half up, and how large it gets on values up to `range`. */
export function rounding(
  weight: number,
  range: number,
  divisor: number,
  bias: number,
): [start: number, largest: number] {
  const start = Math.round(bias * divisor) + (divisor >> 1);
  return [start, weight * range + Math.abs(start)];
}

/** 16-bit weights and a positive divisor that give the same result, or one near enough. */
function asWhole(weights: number[], scaling: Scaling): [weights: number[], divisor: number] | undefined {
  const { divisor, bias } = scaling;
  if (scaling.isWhole) {
    const fits = largest(weights) <= LARGEST_WEIGHT && fitsWhole(magnitude(weights), scaling);
    return fits ? [weights.map((weight) => weight * Math.sign(divisor)), Math.abs(divisor)] : undefined;
  }
  const fixed = toFixed(
    weights.map((weight) => weight / divisor),
    255,
    bias,
  );
  return fixed.error + 1 / (1 << fixed.shift) <= TOLERANCE ? [fixed.weights, 1 << fixed.shift] : undefined;
}

/** Σ weight × neighbour ÷ divisor + bias, for taps within the step's reach, with x counted from its left. */
export function* convolve(pass: Pass, taps: Tap[], scaling: Scaling, y: number, onBytes: boolean): Rows {
  const { heap, kernels, width, result } = pass;
  const { left, right } = pass.reach;
  const exact = taps.map((tap) => tap[2]);
  const whole = onBytes ? asWhole(exact, scaling) : undefined;
  const size = whole ? PAIRS : wideSize(pass, taps.length, magnitude(exact), scaling, onBytes);
  const [weights, divisor] =
    whole ?? (size === FLOATS ? [exact.map((weight) => weight / scaling.divisor), 1] : [exact, scaling.divisor]);
  const used = taps.map(([x, down], i): Tap => [x, down, weights[i]]).filter((tap) => tap[2]);
  const terms = whole ? pairUp(used) : used;
  const [start, most] = rounding(magnitude(weights), 255, divisor, scaling.bias);

  const sum = tapSummer(pass, sourceRows(pass, size, taps.at(-1)![1] - taps[0][1] + 1, left, right), width, start);
  const row = heap.allocate(size * width);
  for (;;) {
    yield* sum(row, terms, y++);
    if (whole) kernels.dividePairSums(result, row, width, divisor, most);
    yield whole ? result : pass.narrow(size, row, divisor, scaling.bias);
  }
}
