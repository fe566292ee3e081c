import { LARGEST_WEIGHT, toFixed, TOLERANCE } from '../fixed-point.js';
import { largest, magnitude } from '../numbers.js';
import type { Pass } from '../rows/pass.js';
import type { Ring } from '../rows/ring.js';
import { DOUBLES, PAIR_SUMS, PAIRS, type SourceFormat, type WideFormat } from '../rows/row-formats.js';
import type { Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import { pairUp, type Tap, withoutZeros } from '../rows/taps.js';
import { tapSummer } from '../rows/weighted-sums.js';
import { planWordSum, WORD_UNIT, wordRows, type WordSum, wordSummer } from '../rows/word-sums.js';
import { fitsPairSums, pairSumBounds, type Scaling, wideFormatFor } from './precision.js';

/** Up to this divisor, `weighWords` divides exactly. */
const LARGEST_WORD_DIVISOR = 54;
/** No more taps than this fit the range of a word with whole weights, or its precision with others. */
const MOST_WORD_TAPS = 256;

/** A weight for each tap, and what their sum is divided by. */
interface Weighting {
  readonly weights: number[];
  readonly divisor: number;
}

/** 16-bit weights and a positive divisor that give the same result or one near enough, if there are such. */
function wholeWeighting(weights: number[], scaling: Scaling): Weighting | undefined {
  const { divisor, bias } = scaling;
  if (scaling.isWhole) {
    const fits = largest(weights) <= LARGEST_WEIGHT && fitsPairSums(magnitude(weights), scaling);
    if (!fits) return undefined;
    return { weights: weights.map((weight) => weight * Math.sign(divisor)), divisor: Math.abs(divisor) };
  }
  const divided = weights.map((weight) => weight / divisor);
  const fixed = toFixed(divided, 255, bias);
  const unit = 1 << fixed.shift;
  return fixed.error + 1 / unit <= TOLERANCE ? { weights: fixed.weights, divisor: unit } : undefined;
}

/** Doubles divide last, which keeps whole sums exact. Floats divide first, which keeps any weights in their range. */
function wideWeighting(format: WideFormat, weights: number[], divisor: number): Weighting {
  if (format === DOUBLES) return { weights, divisor };
  return { weights: weights.map((weight) => weight / divisor), divisor: 1 };
}

function reweigh(taps: Tap[], weights: number[]): Tap[] {
  return withoutZeros(taps.map(({ x, y }, i) => ({ x, y, weight: weights[i] })));
}

/** The sum on words, if that gives the same result or one near enough. */
function wordSum(taps: Tap[], { divisor, bias, isWhole }: Scaling): WordSum | undefined {
  if (taps.length > MOST_WORD_TAPS) return undefined;
  const plan = (unit: number): WordSum => {
    const weights = taps.map(({ weight }) => (weight * unit) / divisor);
    return planWordSum(reweigh(taps, weights), bias * unit, unit);
  };
  if (!isWhole) return [WORD_UNIT, WORD_UNIT / 2, WORD_UNIT / 4].map(plan).find(({ error }) => error <= TOLERANCE);
  const unit = Math.abs(divisor);
  const sum = unit <= LARGEST_WORD_DIVISOR || unit === WORD_UNIT ? plan(unit) : undefined;
  return sum?.error === 0 ? sum : undefined;
}

function heightOf(taps: Tap[]): number {
  return taps[taps.length - 1].y - taps[0].y + 1;
}

function* onWords(pass: Pass, taps: Tap[], sum: WordSum, y: number): Rows {
  const { reach, width, result } = pass;
  const sumTaps = wordSummer(pass, wordRows(pass, heightOf(taps), reach), sum, width);
  for (; ; y++) {
    sumTaps(result, y);
    yield result;
  }
}

function rowsUnder(pass: Pass, taps: Tap[], format: SourceFormat): Ring<SourceFormat> {
  return sourceRows(pass, format, { capacity: heightOf(taps), margins: pass.reach });
}

function* onPairs(pass: Pass, taps: Tap[], { weights, divisor }: Weighting, bias: number, y: number): Rows {
  const { kernels, width, result } = pass;
  const terms = pairUp(reweigh(taps, weights));
  const { initialSum, largestSum } = pairSumBounds(magnitude(weights), 255, divisor, bias);
  const sum = tapSummer(pass, rowsUnder(pass, taps, PAIRS), width, initialSum);
  const sums = pass.allocateRow(PAIR_SUMS);
  for (; ; y++) {
    yield* sum(sums, terms, y);
    kernels.dividePairSums(result, sums, width, divisor, largestSum);
    yield result;
  }
}

function* onWideRows(pass: Pass, format: WideFormat, taps: Tap[], weighting: Weighting, bias: number, y: number): Rows {
  const terms = reweigh(taps, weighting.weights);
  const sum = tapSummer(pass, rowsUnder(pass, taps, format), pass.width);
  const sums = pass.allocateRow(format);
  for (; ; y++) {
    yield* sum(sums, terms, y, false, pass.runs);
    yield pass.narrow(format, sums, weighting.divisor, bias);
  }
}

/**
 * Σ weight × neighbour ÷ divisor + bias, tap by tap. The taps lie within the step's reach, with `x`
 * counted from its left end, and are sorted row by row.
 */
export function convolve(pass: Pass, taps: Tap[], scaling: Scaling, y: number, onBytes: boolean): Rows {
  const sum = onBytes && wordSum(taps, scaling);
  if (sum) return onWords(pass, taps, sum, y);
  const weights = taps.map((tap) => tap.weight);
  const whole = onBytes && wholeWeighting(weights, scaling);
  if (whole) return onPairs(pass, taps, whole, scaling.bias, y);
  const format = wideFormatFor(pass, { terms: taps.length, weight: magnitude(weights) }, scaling, onBytes);
  return onWideRows(pass, format, taps, wideWeighting(format, weights, scaling.divisor), scaling.bias, y);
}
