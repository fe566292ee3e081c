import type { Size } from '../../base/pixels.js';
import { warnOnce } from '../../base/warn.js';
import type { Geometry, Operation, StepOptions } from '../../engine/step.js';
import { ANGLE_UNITS, LENGTH_UNITS, RADIUS_RULE, type NumberRule } from '../parse/read-number.js';
import type { Lookup } from '../parse/read-options.js';
import type { Grid } from '../parse/read-rows.js';

/** What an effect is given besides its parameters. */
export interface Given {
  options: StepOptions;
  /** Gives the value of any of its keys. */
  lookup: Lookup;
  /** The same for an option, unless a page's effect has taken that name for a parameter. */
  lookupOption: Lookup;
  /** What lengths are multiplied by. */
  scale: number;
}

/** The arguments that an effect takes. */
export interface Signature {
  /** The default of each number that it takes, in the order of the arguments. */
  parameters?: Readonly<Record<string, number | `${number}%`>> | undefined;
  /** Where its parameters' ranges differ from `PARAMETER_RULES`. */
  rules?: Record<string, NumberRule>;
  /** The key of its grid of numbers, if it takes one. That is then its only argument without a name. */
  grid?: 'kernel' | 'matrix';
  /** An argument that is no number, and may stand anywhere among them. */
  word?: { key: string; shownAs: string; check?: (text: string) => void };
  /** The keys of arguments that it reads itself. */
  keys?: readonly string[];
  /** Gives those the text of the arguments that have no name. */
  splitArguments?(text: string): Record<string, string>;
  /** Whether reading it gives its parameters to a function of the page. */
  callsPage?: true;
  /** Whether it reads lengths itself, which cannot be percentages. */
  hasPixelLengths?: true;
}

/** An effect that is one step. */
export interface TableEntry extends Signature {
  operation(values: Record<string, number>, given: Given, grid: Grid): Operation & Partial<StepOptions>;
  /** The CSS filter function that looks the same, where there is one. `name` is the effect's. */
  css?(values: Record<string, number>, name: string, operation: Operation): string;
}

/** An effect that stands for a list of others. */
export interface PresetEntry extends Signature {
  list(values: Record<string, number>): unknown;
}

/** What a change of geometry is given besides its parameters. */
export interface GivenPicture extends Given {
  size: Size;
  /** While this is set, the size is a guess, and what is wrong only for that size is no error. */
  isGuess: boolean;
}

/** An effect that changes the picture's shape. */
export interface GeometryEntry extends Signature {
  reshape(values: Record<string, number>, given: GivenPicture): Geometry;
}

/** Detectors give places as fractions of the picture. Read as pixels, they leave a result of one pixel. */
export function warnOfFractions(name: string): void {
  warnOnce(`${name} leaves only one pixel. Write a fraction of the picture with %, as 25% for 0.25.`);
}

export type Entry = TableEntry | PresetEntry | GeometryEntry;

/** How a parameter of each name is read. A parameter not listed here takes any number or percentage. */
export const PARAMETER_RULES = new Map<string, NumberRule>([
  ['radius', RADIUS_RULE],
  ['size', { units: LENGTH_UNITS, min: 0, max: 2 ** 30 }],
  ['angle', { units: ANGLE_UNITS }],
  ['center', {}],
  ['divisor', {}],
  ['bias', {}],
  ['threshold', { min: 0 }],
]);

/** Some effects by their names. */
export type Family = Record<string, TableEntry>;

export const NOT_NEGATIVE = { amount: { min: 0 } };
