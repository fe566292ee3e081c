import { isBlank } from './read-number.js';
import { refuse } from './refuse.js';

const LONGEST_LIST = 32;
const LIST = 'a list such as "blur(2) sepia", or an array of { name }';

/** One effect as it was written. */
export interface Call {
  name: string;
  /** What stands between its parentheses. */
  argumentText: string;
  /** The parameters and options of its entry in an array. */
  own: Record<string, unknown>;
}

/** Splits the text or array form of `effect` into calls. */
export function readList(effect: unknown): Call[] {
  const calls: Call[] = [];
  if (isBlank(effect)) return calls;
  for (const entry of Array.isArray(effect) ? (effect as unknown[]) : [effect]) {
    const { name, ...own } = (typeof entry === 'string' ? { name: entry } : { ...(entry as object) }) as Call['own'];
    if (typeof name !== 'string') refuse('effect', entry, LIST);
    const text = name.trim();
    // All that follows the name is optional, so a match never goes back over what it has read.
    const pattern = /([^\s,;()]+)\s*(?:\(([^()]*)\))?[\s,;]*/y;
    do {
      const [, word, argumentText = ''] = pattern.exec(text) ?? refuse('effect', name, LIST);
      if (calls.push({ name: word, argumentText, own }) > LONGEST_LIST)
        refuse('effect', name, `at most ${LONGEST_LIST} effects`, 'too-large');
    } while (pattern.lastIndex < text.length);
  }
  return calls;
}
