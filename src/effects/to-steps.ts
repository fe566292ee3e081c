import { PictureError } from '../base/picture-error.js';
import { ALL_CHANNELS, type Step } from '../engine/step.js';
import { PARAMETER_RULES, type TableEntry } from './families/entry.js';
import { throwInvalid, throwUnknown } from './parse/errors.js';
import { readList, type Call } from './parse/read-list.js';
import { isBlank, looksNumeric, readNumber } from './parse/read-number.js';
import { OPTION_NAMES, SHARED_OPTION_NAMES, readOptions, type Lookup } from './parse/read-options.js';
import { readGrid, splitCells, type Grid } from './parse/read-rows.js';
import { EFFECTS } from './table.js';

type Options = Record<string, unknown>;

/** One effect of a list, read and checked. */
interface Reading {
  step: Step;
  /** The CSS filter function for the same effect on the whole picture, where there is one. */
  css: string | undefined;
}

function parameterNames(entry: TableEntry | null): string[] {
  const names = Object.keys(entry?.parameters ?? {});
  return entry?.grid ? [entry.grid, ...names] : names;
}

function allParameterNames(): string[] {
  return [...EFFECTS.values()].flatMap(parameterNames);
}

/** Whether a value under an option's name is meant for a defined effect's parameter of the same name. */
function isForParameter(key: string, value: unknown, entry: TableEntry): boolean {
  return parameterNames(entry).includes(key) || (looksNumeric(value) && allParameterNames().includes(key));
}

/** Throws for a key that no effect takes. Other effects' keys are allowed, as an element passes all its properties. */
function checkKeys(options: Options): void {
  const keys = Object.keys(options);
  if (!keys.length) return;
  const known = new Set([...OPTION_NAMES, ...SHARED_OPTION_NAMES, ...allParameterNames()]);
  for (const key of keys) if (!known.has(key)) throwUnknown('option', key, [...known]);
}

/** What the parentheses hold, by parameter, and the text that the effect reads itself. */
function readArguments({ name, argumentText }: Call, entry: TableEntry | null): [values: Options, text: string] {
  if (entry?.grid) return [{ [entry.grid]: argumentText }, ''];
  if (entry?.text === 'all') return [{}, argumentText];
  const subject = `arguments of ${name}`;
  const names = parameterNames(entry);
  const cells = splitCells(subject, argumentText);
  const textIndex = entry?.text ? cells.findIndex((cell) => cell && !looksNumeric(cell)) : -1;
  const text = textIndex < 0 ? '' : cells.splice(textIndex, 1)[0];
  if (cells.length > names.length || cells.includes('') || /^\s*,/.test(argumentText)) {
    throwInvalid(
      subject,
      argumentText,
      `${name}(${[...names, ...(entry?.text ? [entry.text] : [])].join(', ')}), with a point for decimals`,
    );
  }
  return [Object.fromEntries(cells.map((cell, index) => [names[index], cell])), text];
}

function readParameters(effectName: string, entry: TableEntry, lookup: Lookup, scale: number): Record<string, number> {
  const values = Object.entries(entry.parameters ?? {}).map(([name, defaultValue]): [string, number] => {
    const rule = { ...(PARAMETER_RULES.get(name) ?? { units: { '%': 0.01 } }), ...entry.rules?.[name] };
    const value = readNumber(`${name} of ${effectName}`, lookup(name) ?? defaultValue, rule);
    const isLength = rule.units?.px !== undefined;
    return [name, isLength ? Math.min(value * scale, rule.max!) : value];
  });
  return Object.fromEntries(values);
}

/** `none` gives an empty array, which `flatMap` drops. */
function readEffect(call: Call, options: Options, scale: number): Reading | [] {
  const name = call.name.toLowerCase();
  const entry = EFFECTS.get(name);
  if (entry === undefined) throwUnknown('effect', call.name, [...EFFECTS.keys()]);
  checkKeys(call.options);
  const [argumentValues, text] = readArguments(call, entry);
  // The first of these that has a value wins.
  const layers = [argumentValues, call.options, options];
  if (!entry) return [];
  const lookup: Lookup = (key) => layers.find((layer) => Object.hasOwn(layer, key) && !isBlank(layer[key]))?.[key];
  const lookupOption: Lookup = (key) =>
    SHARED_OPTION_NAMES.includes(key) && isForParameter(key, lookup(key), entry) ? undefined : lookup(key);
  const grid = entry.grid && readGrid(entry.grid, lookup(entry.grid) ?? '');
  const stepOptions = readOptions(lookupOption, scale);
  const values = readParameters(name, entry, lookup, scale);
  const operation = entry.operation(values, { text, options: stepOptions, lookup, scale }, grid as Grid);
  return { step: { ...stepOptions, ...operation }, css: entry.css?.(values, name, operation) };
}

function readEffects(effect: unknown, options: Options | null | undefined, scale: number): Reading[] {
  try {
    const given = options ?? {};
    if (typeof given !== 'object') throwInvalid('options', given, 'an object');
    const readings = readList(effect).flatMap((call) => readEffect(call, given, scale));
    checkKeys(given);
    return readings;
  } catch (cause) {
    if (cause instanceof PictureError) throw cause;
    // A kernel function, a getter or a circular object of the caller's has thrown.
    throw new PictureError(
      'invalid-effect',
      `The effect threw: ${cause instanceof Error ? cause.message : 'see cause'}`,
      { cause },
    );
  }
}

/**
 * Reads an effect and its options into steps for the engine. Attributes, properties and arguments
 * all come through here. A value in parentheses wins over one in the effect's array entry, and that
 * over one in `options`. `scale` multiplies `radius`, `size`, a shadow's lengths and the pixels of
 * `region` and of a gradient, up to their limits. Masks' pictures and tables are named, but not read.
 *
 * @throws {PictureError} `invalid-effect` or `too-large`, and never anything else.
 */
export function toSteps(effect: unknown, options?: Options | null, scale = 1): Step[] {
  return readEffects(effect, options, scale).map(({ step }) => step);
}

/** The value of CSS `filter` that stands for the whole list, if one can. It reads and throws as `toSteps` does. */
export function toCssFilter(effect: unknown, options: Options, scale: number): string | undefined {
  const readings = readEffects(effect, options, scale);
  const hasCssForm = ({ step, css }: Reading): boolean =>
    !!css && !step.region && !step.mask && step.channels === ALL_CHANNELS;
  return readings.every(hasCssForm) ? readings.map(({ css }) => css).join(' ') || 'none' : undefined;
}
