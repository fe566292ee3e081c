// What an effect's parentheses hold becomes values under the same keys that an array's entry has.

import type { Signature } from './families/entry.js';
import { keysOf, parameterNames } from './keys.js';
import { throwInvalid, throwUnknown } from './parse/errors.js';
import { splitAtNames } from './parse/named-arguments.js';
import type { Call } from './parse/read-list.js';
import { looksNumeric } from './parse/read-number.js';
import { OPTION_NAMES, SHARED_OPTION_NAMES } from './parse/read-options.js';
import { splitCells } from './parse/read-rows.js';

type Values = Record<string, string>;

/** `mask-mode` is `maskMode`, as in markup. */
const plainSpelling = (name: string): string => name.toLowerCase().replaceAll('-', '');

function readUnnamed(name: string, text: string, entry: Signature): Values {
  if (!text.trim()) return {};
  if (entry.grid) return { [entry.grid]: text };
  if (entry.splitArguments) return entry.splitArguments(text);
  const subject = `arguments of ${name}`;
  const names = parameterNames(entry);
  const cells = splitCells(subject, text);
  const { word } = entry;
  const wordIndex = word ? cells.findIndex((cell) => cell && !looksNumeric(cell)) : -1;
  const [found] = wordIndex < 0 ? [] : cells.splice(wordIndex, 1);
  if (cells.length > names.length || cells.includes('') || /^\s*,/.test(text)) {
    const form = `${name}(${[...names, ...(word ? [word.shownAs] : [])].join(', ')})`;
    throwInvalid(subject, text, names.length || !word ? `${form}, with a point for decimals` : form);
  }
  const values = Object.fromEntries(cells.map((cell, index) => [names[index], cell]));
  if (!found) return values;
  word!.check?.(found);
  return { ...values, [word!.key]: found };
}

function keyFor(name: string, written: string, entry: Signature): string {
  const known = [...new Set([...keysOf(entry), ...OPTION_NAMES, ...SHARED_OPTION_NAMES])];
  if (known.includes(written)) return written;
  return (
    known.find((key) => plainSpelling(key) === plainSpelling(written)) ??
    throwUnknown(`argument of ${name}`, written, known)
  );
}

/** The values in an effect's parentheses, by key. */
export function readArguments({ name, argumentText }: Call, entry: Signature): Values {
  const { unnamed, named } = splitAtNames(`arguments of ${name}`, argumentText);
  // People end a value with ";", as in CSS. Only in a grid does a closing one mean something.
  const withoutEnd = (text: string, key?: string): string =>
    entry.grid && key === entry.grid ? text : text.replace(/;$/, '');
  const values = new Map(
    Object.entries(readUnnamed(name, named.length ? withoutEnd(unnamed, entry.grid) : unnamed, entry)),
  );
  for (const [written, text] of named) {
    const key = keyFor(name, written, entry);
    const value = withoutEnd(text, key);
    if (!value) throwInvalid(`${key} of ${name}`, '', `a value after "${written}:"`);
    if (values.has(key)) throwInvalid(`${key} of ${name}`, `${values.get(key)} and ${value}`, 'one value');
    values.set(key, value);
  }
  return Object.fromEntries(values);
}
