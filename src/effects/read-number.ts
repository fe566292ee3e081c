import { refuse } from './refuse.js';

/** What a number may look like and how large it may be. */
export interface NumberRule {
  /** The units that are allowed, each with the factor that it stands for. */
  units?: Readonly<Record<string, number>>;
  min?: number;
  max?: number;
}

/** The bound on every number, so that no sum or product of them overflows. */
export const LARGEST_NUMBER = 1e15;

// A numerator, perhaps a denominator, and a unit. No text matches in two ways, so a failing match takes linear time.
const NUMBER = /^([+-]?[\d.]+(?:e[+-]?\d+)?)(?:\/([\d.]+))?\s*([a-z%°]*)$/;

/** Whether a value asks for the default. Frameworks pass all of these for a removed attribute. */
export function isBlank(value: unknown): boolean {
  return value == null || (typeof value === 'string' && !value.trim());
}

/** Reads a number, or text that holds one number or fraction and perhaps a unit. */
export function readNumber(
  subject: string,
  value: unknown,
  { units = {}, min = -Infinity, max = LARGEST_NUMBER }: NumberRule = {},
): number {
  let number = typeof value === 'number' ? value : NaN;
  if (typeof value === 'string') {
    // Web pages and word processors write minus as U+2212 or as an en dash.
    const [, numerator, denominator = 1, unit] = NUMBER.exec(value.trim().toLowerCase().replace(/[−–]/g, '-')) ?? [];
    // An unknown unit has no factor, so the product is NaN, which is refused below.
    number = (+numerator / +denominator) * (unit ? units[unit] : 1);
  }
  if (!(number >= min) || !isFinite(number)) {
    const names = Object.keys(units).join(' or ');
    const rangeHint = isFinite(min) ? ` of ${min} or more` : '';
    const unitHint = names && ` (plain or ${names})`;
    refuse(subject, value, `a number${rangeHint}${unitHint}, with a point for decimals`);
  }
  if (Math.abs(number) > max) refuse(subject, value, `at most ${max}`, 'too-large');
  // Adding 0 turns −0 into 0.
  return number + 0;
}
