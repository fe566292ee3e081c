// Weighted sums of rows of words. They are the fastest sums, but 16 bits hold only a few taps with small weights.

import { LARGEST_WEIGHT } from '../fixed-point.js';
import { clamp, magnitude, total } from '../numbers.js';
import type { Margins, Pass } from './pass.js';
import { ring } from './ring.js';
import { WORDS } from './row-formats.js';
import { type Tap, withoutZeros } from './taps.js';

/** A word counts this many units to a level. */
export const WORD_UNIT = 64;
/** The weight with which a level adds 1 to a sum. */
const WEIGHT_UNIT = 2 ** 15 / WORD_UNIT;
/** The 32-bit numbers of a term in the table of `weighWords`. */
const TERM_LENGTH = 3;

/** Taps in the form that `weighWords` takes. */
export interface WordSum {
  /** One tap or two of the same weight each, with the pairs first. */
  readonly terms: Tap[][];
  readonly start: number;
  /** The units that the sum counts to a level. */
  readonly unit: number;
  /** The most that rounding moves the sum, in levels, or Infinity if it does not fit. */
  readonly error: number;
}

/** Joins taps of equal weight in pairs, which share a multiplication. */
function toTerms(taps: Tap[]): Tap[][] {
  const pairs: Tap[][] = [];
  const singles = new Map<number, Tap[]>();
  for (const tap of taps) {
    const single = singles.get(tap.weight);
    if (single) pairs.push([...single, tap]);
    if (!singles.delete(tap.weight)) singles.set(tap.weight, [tap]);
  }
  return [...pairs, ...singles.values()];
}

/** Plans (Σ weight × level + offset) ÷ unit. With whole weights that fit, it has no error. */
export function planWordSum(taps: Tap[], offset: number, unit: number): WordSum {
  const weights = taps.map(({ weight }) => weight);
  const rounded = weights.map((weight) => clamp(Math.round(WEIGHT_UNIT * weight), -LARGEST_WEIGHT, LARGEST_WEIGHT));
  const terms = toTerms(withoutZeros(taps.map(({ x, y }, i) => ({ x, y, weight: rounded[i] }))));
  const start = Math.round(offset);

  const weightError = 255 * magnitude(weights.map((weight, i) => weight - rounded[i] / WEIGHT_UNIT));
  const productError = terms.filter(([{ weight }]) => weight % WEIGHT_UNIT).length / 2;
  const error = weightError + productError + Math.abs(start - offset);
  // The sum lies within `spread` of `middle`.
  const middle = offset + (255 * total(weights)) / 2;
  const spread = error + (255 * magnitude(weights)) / 2;
  return { terms, start, unit, error: Math.abs(middle) + spread < 2 ** 15 - 1 ? error / unit : Infinity };
}

/** Plans a sum whose weights add up to 1, in the units of a word. */
export function planMean(taps: Tap[]): WordSum {
  const scaled = taps.map(({ x, y, weight }) => ({ x, y, weight: WORD_UNIT * weight }));
  return planWordSum(scaled, 0, WORD_UNIT);
}

/** Makes a function that gives the source's rows as words. With margins, a row spans them and the result's columns. */
export function wordRows(pass: Pass, capacity: number, margins?: Margins): (y: number) => number {
  const { width } = pass.source;
  const { at } = pass.planeRows(1);
  const padding = margins && pass.padding(WORDS, margins);
  return ring(pass, { format: WORDS, length: padding?.length ?? width, capacity }, (y, to) => {
    pass.kernels.toWords(to + (padding?.start ?? 0), at(y), width);
    padding?.fill(to);
  }).at;
}

/**
 * Makes a function that sums the taps around row `y` into the row `to`, for `length` pixels. `at` must hold
 * all their rows at once. The result is bytes, or with `asWords` the sum itself.
 */
export function wordSummer(
  { workspace, scratch, kernels }: Pass,
  at: (y: number) => number,
  { terms, start, unit }: WordSum,
  length: number,
  asWords = false,
): (to: number, y: number) => void {
  const table = scratch.table(
    'i32',
    terms.flatMap(([{ weight }]) => [weight, 0, 0]),
  );
  const pairs = terms.filter((term) => term.length > 1).length;
  const entries = terms.flatMap((term, i) =>
    term.map(({ x, y }, j) => ({ y, offset: WORDS.size * x, index: (table >> 2) + TERM_LENGTH * i + 1 + j })),
  );
  // From the top down, a ring makes each row only once.
  entries.sort((a, b) => a.y - b.y);
  return (to, y) => {
    let row = 0;
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      if (i === 0 || entry.y !== entries[i - 1].y) row = at(y + entry.y);
      workspace.i32[entry.index] = row + entry.offset;
    }
    kernels.weighWords(to, table, pairs, terms.length - pairs, length, start, asWords ? 0 : unit);
  };
}
