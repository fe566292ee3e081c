import type { Length } from '../../engine/length.js';
import { calculate, isCalculation, type Units } from './calculate.js';
import { checkLength, throwInvalid } from './errors.js';

/** What a number may look like and how large it may be. */
export interface NumberRule {
  units?: Units;
  min?: number;
  max?: number;
}

/** The bound on every number, so that no sum or product of them overflows. */
export const LARGEST_NUMBER = 1e15;

/** CSS's absolute lengths, in pixels. */
export const LENGTH_UNITS = { px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 24 / 25.4 };
/** In degrees. */
export const ANGLE_UNITS = { deg: 1, '°': 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };
export const RADIUS_RULE = { units: LENGTH_UNITS, min: 0, max: 1000 };

/** Whether a value asks for the default. Frameworks pass all of these for a removed attribute. */
export function isBlank(value: unknown): boolean {
  return value == null || (typeof value === 'string' && !value.trim());
}

/** Whether a value is meant as a number, valid or not, and not as a keyword, a colour or an address. */
export function looksNumeric(value: unknown): boolean {
  return typeof value === 'string' ? /^\s*[-−–+.\d]/.test(value) || isCalculation(value) : typeof value === 'number';
}

/** Reads a number, or text that holds one number, fraction or `calc()`, perhaps with a unit. */
export function readNumber(
  subject: string,
  value: unknown,
  { units = {}, min = -Infinity, max = LARGEST_NUMBER }: NumberRule = {},
): number {
  let number = typeof value === 'number' ? value : NaN;
  if (typeof value === 'string') {
    if (value.includes('(')) checkLength(subject, value);
    // Web pages and word processors write minus as U+2212 or as an en dash.
    number = calculate(subject, value.trim().toLowerCase().replace(/[−–]/g, '-'), units);
    // As in CSS, a calculation that comes out too low is no error.
    if (isCalculation(value)) number = Math.max(number, min);
  }
  if (!(number >= min) || !isFinite(number)) {
    const names = Object.keys(units).join(', ');
    const rangeHint = isFinite(min) ? ` of ${min} or more` : '';
    const unitHint = names && ` (plain or ${names})`;
    const syntaxHint = isCalculation(value) ? 'units that agree, and spaces around + and -' : 'a point for decimals';
    throwInvalid(subject, value, `a number${rangeHint}${unitHint}, with ${syntaxHint}`);
  }
  if (Math.abs(number) > max) throwInvalid(subject, value, `at most ${max}`, 'too-large');
  // Adding 0 turns −0 into 0.
  return number + 0;
}

const UNCOUNTED_LENGTHS = Object.fromEntries(Object.keys(LENGTH_UNITS).map((unit) => [unit, 0]));

/** Reads pixels, which `scale` multiplies, a percentage, or a `calc()` of both, which has no minimum. */
export function readLength(subject: string, value: unknown, scale: number, rule: NumberRule = {}): Length {
  const range = isCalculation(value) ? { ...rule, min: -Infinity } : rule;
  const pixels = scale * readNumber(subject, value, { ...range, units: { ...LENGTH_UNITS, '%': 0 } });
  const text = String(value);
  if (!text.includes('%')) return { pixels, fraction: 0 };
  // min(), max() and clamp() of a percentage and a length depend on the picture's size, which a `Length` cannot express.
  if (text.includes(',') && /\d[cimpq]/i.test(text)) throwInvalid(subject, value, 'calc() to mix % and lengths');
  return { pixels, fraction: readNumber(subject, value, { ...range, units: { ...UNCOUNTED_LENGTHS, '%': 1 } }) / 100 };
}
