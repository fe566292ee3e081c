// The keys under which effects take their values, and who gets a key that a page's effect has too.

import type { Signature } from './families/entry.js';
import { throwUnknown } from './parse/errors.js';
import { isBlank, looksNumeric } from './parse/read-number.js';
import { type Lookup, OPTION_NAMES, SHARED_OPTION_NAMES } from './parse/read-options.js';
import { rememberLast } from './parse/remember-last.js';
import { DEFINED_NAMES, EFFECTS } from './table.js';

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

/** The options, and the parameters of all effects. It takes the number of defined effects, as only a definition changes them. */
const commonKeys = rememberLast<number, ReadonlySet<string>>(
  () => new Set([...OPTION_NAMES, ...SHARED_OPTION_NAMES, ...[...EFFECTS.values()].flatMap(parameterNames)]),
);

/**
 * Throws for a key that none of the named effects takes. Other effects' parameters are allowed, as an element passes all
 * its properties.
 */
export function checkKeys(options: Options, effects: Iterable<string>): void {
  for (const key of Object.keys(options)) {
    const common = commonKeys(DEFINED_NAMES.length);
    if (common.has(key)) continue;
    const own = [...effects].flatMap((name) => keysOf(EFFECTS.get(name.toLowerCase()) ?? null));
    if (!own.includes(key)) throwUnknown('option', key, [...new Set([...own, ...common])]);
  }
}

/** Some of the values that an effect can take. */
interface Layer {
  readonly values: Options;
  /** Whether other effects read them too. */
  readonly isShared?: boolean;
  /** Whether they are the options of a preset that the effect is in. */
  readonly isAroundPreset?: boolean;
}

/** Finds an effect's values, each in the first layer that has one. */
export function lookups(entry: Signature, layers: Layer[]): { lookup: Lookup; lookupOption: Lookup } {
  const isParameter = (key: string): boolean => parameterNames(entry).includes(key);
  const layerOf = (key: string): Layer | undefined =>
    layers.find(({ values }) => Object.hasOwn(values, key) && !isBlank(values[key]));

  const lookup: Lookup = (key) => {
    const layer = layerOf(key);
    const value = layer?.values[key];
    // A number under a name that a page has taken for a parameter is meant for that parameter.
    const isLaterName = SHARED_OPTION_NAMES.includes(key) || (layer?.isShared && keysOf(entry).includes(key));
    if (isLaterName && !isParameter(key) && looksNumeric(value) && isAnyParameter(key)) return undefined;
    // The mode of a mask around a preset would turn a mask within it inside out.
    const isForOtherMask = key === 'maskMode' && layer?.isAroundPreset && (layerOf('mask') ?? layer) !== layer;
    return isForOtherMask ? undefined : value;
  };
  return { lookup, lookupOption: (key) => (isParameter(key) ? undefined : lookup(key)) };
}
