// The `name: value` pairs that may follow an effect's other arguments.

import { outerLevel } from './css-text.js';

/** A word, and a colon if one follows that is no part of an address. Each word is matched whole, so the search never goes back over it. */
const WORD = /([\p{L}\p{N}_$-]+)(\s*:(?!\/\/))?/gu;

export interface SplitArguments {
  /** What stands before the first name. */
  readonly unnamed: string;
  readonly named: readonly (readonly [name: string, value: string])[];
}

/** Cuts what an effect's parentheses hold at each name. A comma that ends a part is dropped. */
export function splitAtNames(subject: string, text: string): SplitArguments {
  if (!text.includes(':')) return { unnamed: text, named: [] };
  // Digits before a colon are a ratio, as in 16:9.
  const names = [...outerLevel(subject, text).matchAll(WORD)].filter((match) => match[2] && /\D/.test(match[1]));
  if (!names.length) return { unnamed: text, named: [] };
  const upTo = (start: number, next?: { index: number }): string =>
    text.slice(start, next?.index).trimEnd().replace(/,$/, '');
  return {
    unnamed: upTo(0, names[0]),
    named: names.map(({ 0: whole, 1: name, index }, at) => [name, upTo(index + whole.length, names[at + 1]).trim()]),
  };
}
