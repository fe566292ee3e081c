// Tells whether a property's contents have changed. Frameworks pass a new array with the same contents on every
// render, which is no change, and scripts set the same array again after editing it, which is one.

/** More than any valid value holds, in items and characters. Writing out a larger one would hold up the page. */
const MOST_PARTS = 1_000_000;

export interface Fingerprint {
  /** The contents as text, or the value itself where they cannot be written out. */
  readonly contents: unknown;
  /** The masks and tables in it, which may be large, and so are compared as they are. */
  readonly inputs: unknown[];
}

function contentsOf(part: unknown): unknown {
  if (typeof part === 'number') return String(part);
  if (!(part instanceof Object && 'x' in part)) return part;
  // A rectangle's sides may be getters, which JSON leaves out.
  const { x, y, width, height } = part as DOMRectInit;
  return { ...part, x, y, width, height };
}

export function fingerprint(name: string, value: unknown): Fingerprint {
  const inputs: unknown[] = [];
  let parts = 0;
  const replace = (key: string, part: unknown): unknown => {
    if (key === 'mask' || key === 'table') return inputs.push(part);
    // A list is counted before its items are written.
    parts += (part as ArrayLike<unknown> | null)?.length ?? 0;
    if (parts > MOST_PARTS) throw new RangeError();
    return contentsOf(part);
  };
  try {
    return { contents: JSON.stringify({ [name]: value ?? '' }, replace), inputs };
  } catch {
    return { contents: value, inputs };
  }
}

export function sameFingerprint(a: Fingerprint, b: Fingerprint): boolean {
  return a.contents === b.contents && a.inputs.every((input, index) => input === b.inputs[index]);
}
