// The keys under which effects take their values, and who gets a key that a page's effect has too.

import type { Signature } from './families/entry.js';
import { throwUnknown } from './parse/errors.js';
import { isBlank, looksNumeric } from './parse/read-number.js';
import { type Lookup, OPTION_NAMES, SHARED_OPTION_NAMES } from './parse/read-options.js';
import { EFFECTS } from './table.js';

export type Options = Record<string, unknown>;

export function parameterNames(entry: Signature | null): string[] {
  const names = Object.keys(entry?.parameters ?? {});
  return entry?.grid ? [entry.grid, ...names] : names;
}

/** The keys of all of an effect's arguments. */
export function keysOf(entry: Signature | null): string[] {
  return [...parameterNames(entry), ...(entry?.keys ?? []), ...(entry?.word ? [entry.word.key] : [])];
}

function isAnyParameter(key: string): boolean {
  return [...EFFECTS.values()].some((entry) => parameterNames(entry).includes(key));
}

/** Throws for a key that no effect takes. Other effects' keys are allowed, as an element passes all its properties. */
export function checkKeys(options: Options): void {
  const keys = Object.keys(options);
  if (!keys.length) return;
  const known = new Set([...OPTION_NAMES, ...SHARED_OPTION_NAMES, ...[...EFFECTS.values()].flatMap(keysOf)]);
  for (const key of keys) if (!known.has(key)) throwUnknown('option', key, [...known]);
}

/** Finds an effect's values: in its parentheses, then in its entry of an array, and then in the options of the list. */
export function lookups(entry: Signature, own: Options[], ofList: Options): { lookup: Lookup; lookupOption: Lookup } {
  const find = (key: string, layer: Options): unknown =>
    Object.hasOwn(layer, key) && !isBlank(layer[key]) ? layer[key] : undefined;
  const isParameter = (key: string): boolean => parameterNames(entry).includes(key);
  /** Whether a value of the list is meant for the parameter of a page's effect, and not for this effect's key of that name. */
  const isForOthers = (key: string, value: unknown): boolean =>
    looksNumeric(value) && !isParameter(key) && keysOf(entry).includes(key) && isAnyParameter(key);
  const lookup: Lookup = (key) => {
    for (const layer of own) if (find(key, layer) !== undefined) return layer[key];
    const value = find(key, ofList);
    return isForOthers(key, value) ? undefined : value;
  };
  const lookupOption: Lookup = (key) => {
    const value = lookup(key);
    const isForParameter =
      SHARED_OPTION_NAMES.includes(key) && (isParameter(key) || (looksNumeric(value) && isAnyParameter(key)));
    return isForParameter ? undefined : value;
  };
  return { lookup, lookupOption };
}
