// An effect's numbers, with its lengths in the pixels of the picture that it is given.

import { clamp } from '../engine/numbers.js';
import { PARAMETER_RULES, type Signature } from './families/entry.js';
import { LARGEST_NUMBER, type NumberRule, readNumber } from './parse/read-number.js';
import type { Lookup } from './parse/read-options.js';

/** What lengths count. */
export interface Ruler {
  /** How many of the picture's pixels a length of 1 counts for. */
  readonly scale: number;
  /** The picture's longer side, in its pixels. It is asked for only by a percentage. */
  readonly longerSide: () => number;
  /** Whether a length outside its range counts as the nearest limit. That holds in a list that was made from a percentage. */
  readonly clamps: boolean;
}

export interface Parameters {
  /** Lengths count the picture's pixels. */
  readonly values: Record<string, number>;
  /** The same with lengths that are yet to be scaled. */
  readonly unscaled: Record<string, number>;
  readonly hasPercentage: boolean;
  /** Whether a length above 0 was given in pixels. */
  readonly hasPixels: boolean;
}

const isPercentage = (value: unknown): boolean => typeof value === 'string' && value.includes('%');

/** Drops the error of a product, which would make 1% of 300 more than 3, and so round it up to 4. */
const exact = (pixels: number): number => Number(pixels.toPrecision(12));

/** A length before it is scaled, and after. */
function readAndScale(
  subject: string,
  value: unknown,
  rule: NumberRule,
  ruler: Ruler,
): [unscaled: number, scaled: number] {
  const { scale, longerSide, clamps } = ruler;
  const { min = 0, max = LARGEST_NUMBER } = rule;
  const units = { ...rule.units, '%': isPercentage(value) ? longerSide() / scale / 100 : NaN };
  // A length of 0 does not depend on the picture, so it is held to the rule like any other.
  const relative = isPercentage(value) || clamps ? readNumber(subject, value, { units, min: 0 }) : 0;
  if (relative) {
    const pixels = clamp(exact(relative * scale), min, max);
    return [pixels / scale, pixels];
  }
  const length = readNumber(subject, value, { ...rule, units });
  return [length, Math.min(length * scale, max)];
}

export function readParameters(effectName: string, entry: Signature, lookup: Lookup, ruler: Ruler): Parameters {
  const values: [string, number][] = [];
  const unscaled: [string, number][] = [];
  let hasPercentage = false;
  let hasPixels = !!entry.hasPixelLengths;
  for (const [name, defaultValue] of Object.entries(entry.parameters ?? {})) {
    const rule = { ...(PARAMETER_RULES.get(name) ?? { units: { '%': 0.01 } }), ...entry.rules?.[name] };
    const subject = `${name} of ${effectName}`;
    const given = lookup(name) ?? defaultValue;
    const isLength = rule.units?.px !== undefined;
    const [number, scaled = number] = isLength
      ? readAndScale(subject, given, rule, ruler)
      : [readNumber(subject, given, rule)];
    hasPercentage ||= isLength && isPercentage(given);
    hasPixels ||= isLength && !isPercentage(given) && number > 0;
    unscaled.push([name, number]);
    values.push([name, scaled]);
  }
  return { values: Object.fromEntries(values), unscaled: Object.fromEntries(unscaled), hasPercentage, hasPixels };
}
