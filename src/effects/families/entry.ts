import type { Operation, StepOptions } from '../../engine/step.js';
import { ANGLE_UNITS, LENGTH_UNITS, RADIUS_RULE, type NumberRule } from '../parse/read-number.js';
import type { Lookup } from '../parse/read-options.js';
import type { Grid } from '../parse/read-rows.js';

/** What an effect is given besides its parameters. */
export interface Given {
  /** The text that its entry's `text` asks for, or `''`. */
  text: string;
  options: StepOptions;
  lookup: Lookup;
  /** What lengths are multiplied by. */
  scale: number;
}

/** An effect's parameters, and how they become an operation. */
export interface TableEntry {
  /** The option that holds its grid of numbers, if it takes one. Its parentheses then hold only that grid. */
  grid?: 'kernel' | 'matrix';
  /** What it reads itself: all that its parentheses hold, or a colour or address among its numbers. */
  text?: 'all' | 'colour' | 'url()';
  /** The default of each number that it takes, in the order of the arguments. */
  parameters?: Readonly<Record<string, number>> | undefined;
  /** Where its parameters' ranges differ from `PARAMETER_RULES`. */
  rules?: Record<string, NumberRule>;
  operation(values: Record<string, number>, given: Given, grid: Grid): Operation & Partial<StepOptions>;
  /** The CSS filter function that looks the same, where there is one. `name` is the effect's. */
  css?(values: Record<string, number>, name: string, operation: Operation): string;
}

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
