import { clamp } from '../../engine/numbers.js';
import type { Colour, Edge, OperationOf, StepOptions } from '../../engine/step.js';
import { splitOuter } from '../parse/css-text.js';
import { throwInvalid } from '../parse/errors.js';
import { readColour } from '../parse/read-colour.js';
import { RADIUS_RULE, looksNumeric, readNumber } from '../parse/read-number.js';
import { splitCells } from '../parse/read-rows.js';
import type { Family } from './entry.js';

/** Where minifiers drop the space between two lengths, as in "0-2px" and ".5px.5px". */
const LENGTH_BREAK = /(?<=px)(?=[.+])|(?<=\b0)(?=[+-])/gi;

/** What `drop-shadow` and `outline` share: a colour, black by default, and nothing outside the picture. */
function readUnderlay(name: string, colour: string, edge: Edge): { colour: Colour } & Partial<StepOptions> {
  return {
    colour: readColour(`the colour of ${name}`, colour || 'black'),
    edge: edge === 'grow' ? edge : 'transparent',
    light: 'srgb',
  };
}

/** Reads the arguments of CSS's `drop-shadow()`: two or three lengths, with a colour before or after them. */
function readShadow(text: string, edge: Edge, scale: number): OperationOf<'shadow'> {
  const subject = 'arguments of drop-shadow';
  const cells = splitCells(subject, splitOuter(subject, text, LENGTH_BREAK).join(' '));
  const colour = looksNumeric(cells.at(-1)) ? (looksNumeric(cells[0]) ? '' : cells.shift()) : cells.pop();
  if (cells.length < 2 || cells.length > 3) {
    throwInvalid(subject, text, 'drop-shadow(x y blur colour), where blur and colour are optional');
  }
  const [x, y, sigma] = ['x', 'y', 'blur'].map((name, index) => {
    const rule = name === 'blur' ? RADIUS_RULE : { ...RADIUS_RULE, min: -Infinity };
    const length = scale * readNumber(`${name} of drop-shadow`, cells[index] ?? 0, rule);
    return clamp(length, -rule.max, rule.max);
  });
  return { kind: 'shadow', x, y, sigma, ...readUnderlay('drop-shadow', colour!, edge) };
}

function shadowCss({ x, y, sigma, colour }: OperationOf<'shadow'>): string {
  return `drop-shadow(${x}px ${y}px ${sigma}px rgba(${colour.join()}))`;
}

/** Effects that draw the picture's shape under it. */
export const SHADOWS: Family = {
  'drop-shadow': {
    text: 'all',
    operation: (_, { text, options, scale }) => readShadow(text, options.edge, scale),
    css: (_values, _name, operation) => shadowCss(operation as OperationOf<'shadow'>),
  },
  outline: {
    text: 'colour',
    parameters: { radius: 4 },
    operation: ({ radius }, { text, options }) => ({
      kind: 'outline',
      radius,
      ...readUnderlay('outline', text, options.edge),
    }),
  },
};
