// The element's reactive properties, as Lit is told of them.

import type { PropertyDeclaration, PropertyDeclarations } from '@lit/reactive-element';

const NUMBERS = ['radius', 'center', 'divisor', 'bias', 'amount', 'threshold', 'angle', 'size'] as const;

const INPUTS = ['mask', 'maskMode', 'maskOrigin', 'table'] as const;
const OTHERS = ['effect', 'resolution', 'kernel', 'matrix', 'edge', 'channels', 'alpha', 'light', 'region'] as const;

export type EffectProperty = (typeof NUMBERS | typeof INPUTS | typeof OTHERS)[number];

/** The properties that name masks and tables. A subclass that has its own of these names keeps them to itself. */
export const INPUT_PROPERTIES: PropertyKey[] = [...INPUTS];

/** The properties on which the result depends, besides the source. */
export const EFFECT_PROPERTIES: PropertyKey[] = [...OTHERS, ...NUMBERS, ...INPUTS];

/** The properties that say which source is asked for. */
export const SOURCE_PROPERTIES: PropertyKey[] = [
  'src',
  'srcset',
  'sizes',
  'srcObject',
  'crossOrigin',
  'referrerPolicy',
];

/** The properties that `<img>` spells in camel case. */
export const CAMEL_CASED = ['crossOrigin', 'referrerPolicy', 'fetchPriority'] as const;

/** Text that is a plain number becomes a number. Other text stays, to be read with its unit or quoted in an error. */
const numeric: PropertyDeclaration = {
  converter: (text: string | null) => (String(Number(text)) === text ? Number(text) : text),
};

const declare = (names: readonly string[], declaration: PropertyDeclaration): PropertyDeclarations =>
  Object.fromEntries(names.map((name) => [name, declaration]));

export const PROPERTIES: PropertyDeclarations = {
  ...declare(['src', 'srcset', 'sizes', 'alt', 'loading', 'fallback', ...CAMEL_CASED, ...OTHERS, ...INPUTS], {}),
  ...declare(['width', 'height', ...NUMBERS], numeric),
  maskMode: { attribute: 'mask-mode' },
  maskOrigin: { attribute: 'mask-origin' },
  table: { attribute: false },
  srcObject: { attribute: false },
  ...declare(['paused', 'preview'], { type: Boolean }),
};
