import { clamp } from '../../engine/numbers.js';
import type { Colour, OperationOf, StepOptions } from '../../engine/step.js';
import { splitOuter } from '../parse/css-text.js';
import { throwInvalid } from '../parse/errors.js';
import { readColour } from '../parse/read-colour.js';
import { RADIUS_RULE, looksNumeric, readNumber } from '../parse/read-number.js';
import { splitCells } from '../parse/read-rows.js';
import type { Family, Given } from './entry.js';

/** Where minifiers drop the space between two lengths, as in "0-2px" and ".5px.5px". */
const LENGTH_BREAK = /(?<=px)(?=[.+])|(?<=\b0)(?=[+-])/gi;

const SHADOW_LENGTHS = ['x', 'y', 'blur'];
const SHADOW_SUBJECT = 'arguments of drop-shadow';
const EXPECTED_SHADOW = 'drop-shadow(x y blur colour), where blur and colour are optional';

/** What `drop-shadow` and `outline` share: a colour, black by default, and nothing outside the picture. */
function readUnderlay(name: string, { lookup, options }: Given): { colour: Colour } & Partial<StepOptions> {
  const subject = `the colour of ${name}`;
  const colour = lookup('color') ?? 'black';
  if (typeof colour !== 'string') throwInvalid(subject, colour, 'text, such as "white" or "#0008"');
  return {
    colour: readColour(subject, colour.trim()),
    edge: options.edge === 'grow' ? 'grow' : 'transparent',
    light: 'srgb',
  };
}

/** Splits the arguments of CSS's `drop-shadow()`: two or three lengths, with a colour before or after them. */
function splitShadow(text: string): Record<string, string> {
  const cells = splitCells(SHADOW_SUBJECT, splitOuter(SHADOW_SUBJECT, text, LENGTH_BREAK).join(' '));
  const color = looksNumeric(cells.at(-1)) ? (looksNumeric(cells[0]) ? '' : cells.shift()) : cells.pop();
  if (cells.length < 2 || cells.length > 3) throwInvalid(SHADOW_SUBJECT, text, EXPECTED_SHADOW);
  if (cells.includes('')) throwInvalid(`${SHADOW_LENGTHS[cells.indexOf('')]} of drop-shadow`, '', 'a length');
  return { ...Object.fromEntries(cells.map((cell, index) => [SHADOW_LENGTHS[index], cell])), ...(color && { color }) };
}

function readShadow(given: Given): OperationOf<'shadow'> {
  const { lookup, scale } = given;
  const missing = ['x', 'y'].filter((name) => lookup(name) === undefined);
  if (missing.length) {
    throwInvalid(missing.length > 1 ? SHADOW_SUBJECT : `${missing[0]} of drop-shadow`, '', EXPECTED_SHADOW);
  }
  const [x, y, sigma] = SHADOW_LENGTHS.map((name) => {
    const rule = name === 'blur' ? RADIUS_RULE : { ...RADIUS_RULE, min: -Infinity };
    const length = scale * readNumber(`${name} of drop-shadow`, lookup(name) ?? 0, rule);
    return clamp(length, -rule.max, rule.max);
  });
  return { kind: 'shadow', x, y, sigma, ...readUnderlay('drop-shadow', given) };
}

function shadowCss({ x, y, sigma, colour }: OperationOf<'shadow'>): string {
  return `drop-shadow(${x}px ${y}px ${sigma}px rgba(${colour.join()}))`;
}

/** Effects that draw the picture's shape under it. */
export const SHADOWS: Family = {
  'drop-shadow': {
    keys: [...SHADOW_LENGTHS, 'color'],
    splitArguments: splitShadow,
    hasPixelLengths: true,
    operation: (_, given) => readShadow(given),
    css: (_values, _name, operation) => shadowCss(operation as OperationOf<'shadow'>),
  },
  outline: {
    word: { key: 'color', shownAs: 'colour' },
    parameters: { radius: 4 },
    operation: ({ radius }, given) => ({ kind: 'outline', radius, ...readUnderlay('outline', given) }),
  },
};
