// A preset that is given a percentage writes it into its list as pixels. Other lengths there really are pixels, and only
// a second list, made for other lengths, tells the two apart.

import { attempt } from '../base/failure.js';
import { PictureError } from '../base/picture-error.js';
import type { PresetEntry } from './families/entry.js';
import { copyValue, sameFields } from './parse/copy-value.js';
import { type Call, readList } from './parse/read-list.js';

const LENGTHS = ['radius', 'size'];

function sameCall(a: Call, b: Call): boolean {
  const [first, second] = [a, b].map((call) => copyValue('', call) as Record<string, unknown>);
  return sameFields(first, second);
}

function callsForOtherLengths(entry: PresetEntry, values: Record<string, number>): Call[] {
  const others = { ...values };
  // They differ by enough to show through any rounding, or a least length of the preset's own.
  for (const name of LENGTHS) if (name in values) others[name] = 2 * values[name] + 100;
  const calls = attempt(() => readList(entry.list(others)));
  return calls instanceof PictureError ? [] : calls;
}

/** Gives a test for the calls in a preset's list that do not depend on its lengths. Its first use makes the second list. */
export function findFixedCalls(entry: PresetEntry, values: Record<string, number>): (call: Call) => boolean {
  let others: Call[] | undefined;
  return (call) => (others ??= callsForOtherLengths(entry, values)).some((other) => sameCall(call, other));
}
