import { declaredValue, outerLevel } from './css-text.js';
import { checkLength, throwInvalid } from './errors.js';
import { isBlank } from './read-number.js';

export const LONGEST_LIST = 32;
const EXPECTED_LIST = 'a list such as "blur(2) sepia", or an array of { name }';

/** One effect as it was written. */
export interface Call {
  name: string;
  /** What stands between its parentheses. */
  argumentText: string;
  /** The parameters and options of its entry in an array. */
  options: Record<string, unknown>;
}

/** Splits the text or array form of `effect` into calls. */
export function readList(effect: unknown): Call[] {
  const calls: Call[] = [];
  if (isBlank(effect)) return calls;
  for (const entry of Array.isArray(effect) ? (effect as unknown[]) : [effect]) {
    const fields: Call['options'] = typeof entry === 'string' ? { name: entry } : { ...(entry as object) };
    const { name, ...options } = fields;
    if (typeof name !== 'string') throwInvalid('effect', entry, EXPECTED_LIST);
    checkLength('effect', name);
    const text = declaredValue('effect', name);
    const outer = outerLevel('effect', text);
    // A name, its arguments in parentheses, and separators. Only the name is required, so a match never backtracks.
    const pattern = /([^\s,;()]+)\s*(?:\((_*)\))?[\s,;]*/y;
    do {
      const { 1: word, 2: hidden = '', index } = pattern.exec(outer) ?? throwInvalid('effect', name, EXPECTED_LIST);
      const start = outer.indexOf('(', index) + 1;
      calls.push({ name: word, argumentText: text.slice(start, start + hidden.length), options });
      if (calls.length > LONGEST_LIST) {
        throwInvalid('effect', name, `at most ${LONGEST_LIST} effects`, 'too-large');
      }
    } while (pattern.lastIndex < text.length);
  }
  return calls;
}
