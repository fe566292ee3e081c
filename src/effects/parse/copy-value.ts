// Frameworks pass a new array with the same contents on every render, which is no change. Scripts edit an array
// in place, which is one. So whoever reads a value later keeps a copy of it, and compares the contents.

import { isList } from './read-rows.js';

/** More than any valid value holds. Copying a larger one would hold up the page. */
const MOST_PARTS = 1_000_000;
const RECTANGLE_SIDES = ['x', 'y', 'width', 'height'];

type Fields = Record<string, unknown>;

const copies = new WeakSet<object>();

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** A deep copy of a property's value, or the value itself where it is too large, circular or unreadable. */
export function copyValue(name: string, value: unknown): unknown {
  let parts = 0;
  const copy = (key: string, part: unknown): unknown => {
    // Pictures and tables may be large, and so are compared as they are.
    if (!isObject(part) || ['mask', 'image', 'table'].includes(key)) return part;
    // A list is counted before its items are read.
    parts += isList(part) ? part.length : 1;
    if (parts > MOST_PARTS) throw new RangeError();
    const result = isList(part) ? Array.from(part, (item) => copy('', item)) : copyFields(part);
    copies.add(result);
    return result;
  };
  // A rectangle's sides may be getters of its class.
  const copyFields = (part: Fields): Fields => {
    const keys = [...Object.keys(part), ...RECTANGLE_SIDES.filter((side) => side in part)];
    return Object.fromEntries(keys.map((key) => [key, copy(key, part[key])]));
  };
  try {
    return copy(name, value);
  } catch {
    return value;
  }
}

/** Whether two values from `copyValue` mean the same. A number equals its text, and all blank values are equal. */
function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) && !isObject(b)) return String((a as string) ?? '') === String((b as string) ?? '');
  if (!copies.has(a as object) || !copies.has(b as object)) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, at) => sameValue(item, b[at]));
  }
  return sameFields(a as Fields, b as Fields);
}

export function sameFields(a: Fields, b: Fields): boolean {
  return Object.keys({ ...a, ...b }).every((key) => sameValue(a[key], b[key]));
}
