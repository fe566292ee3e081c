import { refuse } from './refuse.js';

/** What a number may look like and how large it may be. */
export interface NumberRule {
  /** The units that fit, each with what one of it is worth. */
  units?: Readonly<Record<string, number>>;
  min?: number;
  max?: number;
}

/** The bound on every number, so that no sum or product of them overflows. */
export const LARGEST = 1e15;

// No text matches in two ways, which keeps a failing match linear.
const DECIMAL = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const NUMBER = new RegExp(String.raw`^(${DECIMAL})(?:/(${DECIMAL}))?\s*([a-z%°]*)$`);

/** Whether a value asks for the default. Frameworks pass all of these for a removed attribute. */
export function isBlank(value: unknown): boolean {
  return value == null || (typeof value === 'string' && !value.trim());
}

/** Reads a number, or text that holds one number or fraction and perhaps a unit. */
export function readNumber(subject: string, value: unknown, { units = {}, min = -Infinity, max = LARGEST }: NumberRule = {}): number {
  let number = typeof value === 'number' ? value : NaN;
  if (typeof value === 'string') {
    // Web pages and word processors write minus as U+2212 or as an en dash.
    const [, numerator, denominator = 1, unit] = NUMBER.exec(value.trim().toLowerCase().replace(/[−–]/g, '-')) ?? [];
    if (+denominator && (!unit || Object.hasOwn(units, unit))) number = (Number(numerator) / +denominator) * (unit ? units[unit] : 1);
  }
  if (!(number >= min) || !isFinite(number)) {
    const unitNames = Object.keys(units).join(', ');
    const allowed = `a number${isFinite(min) ? ` of ${min} or more` : ''}, with a point for decimals`;
    refuse(subject, value, unitNames ? `${allowed}, plain or in ${unitNames}` : allowed);
  }
  if (Math.abs(number) > max) refuse(subject, value, `a magnitude of at most ${max}`, 'too-large');
  // Adding 0 turns −0 into 0.
  return number + 0;
}
