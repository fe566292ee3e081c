// The build copies this table in, so that the engine's entry imports no package.
import NAMED_COLOURS from 'color-name';
import { clamp } from '../../engine/numbers.js';
import type { Colour } from '../../engine/step.js';
import type { Units } from './calculate.js';
import { WORD_BREAK, outerLevel, readFunction, splitOuter } from './css-text.js';
import { throwInvalid } from './errors.js';
import { ANGLE_UNITS, readNumber } from './read-number.js';

/** Three values and perhaps alpha, as `1, 2, 3, 4` or as `1 2 3 / 4`. Each value is shown as "v". */
const COMPONENTS = /^v(,v,v(,v)?|vv(\/v)?)$/;

function readHex(digits: string): Colour {
  const pairs = (digits.length < 6 ? digits.replace(/./g, '$&$&') : digits).match(/../g)!;
  const [red, green, blue, alpha = 255] = pairs.map((pair) => parseInt(pair, 16));
  return [red, green, blue, alpha / 255];
}

/** The formula of CSS Color, with saturation and lightness from 0 to 1. */
function hslToLevels(degrees: number, saturation: number, lightness: number): number[] {
  return [0, 8, 4].map((offset) => {
    const hour = (offset + 12 + ((degrees / 30) % 12)) % 12;
    const swing = saturation * Math.min(lightness, 1 - lightness);
    return 255 * (lightness - swing * Math.max(-1, Math.min(hour - 3, 9 - hour, 1)));
  });
}

function readComponents(subject: string, isHsl: boolean, cells: string[]): Colour {
  const read = (index: number, units: Units): number =>
    cells[index] === 'none' ? 0 : readNumber(subject, cells[index] ?? 1, { units });
  // As in CSS, a value outside its range counts as the nearest inside.
  const readUpTo = (index: number, full: number): number => clamp(read(index, { '%': full / 100 }), 0, full);
  const [red, green, blue] = isHsl
    ? hslToLevels(read(0, ANGLE_UNITS), readUpTo(1, 100) / 100, readUpTo(2, 100) / 100)
    : [0, 1, 2].map((index) => readUpTo(index, 255));
  return [Math.round(red), Math.round(green), Math.round(blue), readUpTo(3, 1)];
}

/** Reads a CSS colour: a name, hex, `rgb()` or `hsl()`. Its levels are whole. */
export function readColour(subject: string, text: string): Colour {
  const word = text.toLowerCase();
  if (word === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(NAMED_COLOURS, word)) return [...NAMED_COLOURS[word], 1];
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(word)) return readHex(word.slice(1));
  if (word === 'currentcolor') {
    throwInvalid(subject, text, "the colour itself, as effects do not read the page's styles");
  }
  const [name = '', written = ''] = readFunction(subject, word);
  const inside = splitOuter(subject, written, WORD_BREAK).join(' ');
  const form = outerLevel(subject, inside).replace(/[^\s,/]+|(\s)/g, (_, space?: string) => (space ? '' : 'v'));
  if (!/^(rgb|hsl)a?$/.test(name) || !COMPONENTS.test(form)) {
    throwInvalid(subject, text, 'a CSS colour: a name, #rrggbb, rgb(r g b / a) or hsl(h s l / a)');
  }
  return readComponents(`a number in ${subject}`, name.startsWith('hsl'), splitOuter(subject, inside, /[\s,/]+/g));
}
