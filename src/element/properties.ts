import type { PropertyDeclaration, PropertyDeclarations } from '@lit/reactive-element';
import { refuse } from '../effects/refuse.js';

const NUMBERS = ['radius', 'center', 'divisor', 'bias', 'amount', 'threshold', 'angle', 'size'] as const;

/** The properties that are passed to the effect. */
export const EFFECT_OPTIONS = [...NUMBERS, 'kernel', 'matrix', 'edge', 'channels', 'alpha', 'light', 'region'] as const;

/** The properties on which the result depends, besides the source. */
export const EFFECT_PROPERTIES: readonly string[] = ['effect', 'resolution', ...EFFECT_OPTIONS];

/** The properties that `<img>` spells in camel case. */
export const CAMEL_CASED = ['crossOrigin', 'referrerPolicy', 'fetchPriority'] as const;

/** A plain number becomes one. Other text stays, to be read with its unit or quoted in a refusal. */
const numeric: PropertyDeclaration = {
  converter: (text: string | null) => (String(Number(text)) === text ? Number(text) : text),
};

const declare = (names: readonly string[], declaration: PropertyDeclaration): PropertyDeclarations =>
  Object.fromEntries(names.map((name) => [name, declaration]));

export const PROPERTIES: PropertyDeclarations = {
  ...declare(['src', 'srcset', 'sizes', 'alt', 'loading', ...CAMEL_CASED, ...EFFECT_PROPERTIES], {}),
  ...declare(['width', 'height', ...NUMBERS], numeric),
  srcObject: { attribute: false },
  paused: { type: Boolean },
};

function contentsOf(part: unknown): unknown {
  if (typeof part === 'number') return String(part);
  if (!(part instanceof Object && 'x' in part)) return part;
  // A rectangle's sides may be getters, which JSON leaves out.
  const { x, y, width, height } = part as DOMRectInit;
  return { ...part, x, y, width, height };
}

/**
 * A value's contents as text. Frameworks pass a new array with the same contents on every render,
 * which is no change, and scripts set the same array again after editing it, which is one.
 */
export function fingerprint(value: unknown): unknown {
  try {
    return JSON.stringify(value ?? '', (_, part: unknown) => contentsOf(part));
  } catch {
    return value;
  }
}

export function readResolution(value: unknown): 'natural' | 'display' | undefined {
  const word = typeof value === 'string' ? value.trim().toLowerCase() : (value ?? '');
  if (word === 'natural' || word === 'display') return word;
  return word === '' ? undefined : refuse('resolution', value, 'natural or display');
}
