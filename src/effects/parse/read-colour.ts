// The build copies both libraries in, so that the engine's entry imports no package.
import NAMED_COLOURS from 'color-name';
import { convertHwbToRgb, convertLabToRgb, convertLchToLab, convertOklabToRgb, type Rgb } from 'culori/fn';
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

/** How a colour function reads one of its values. As in CSS, a value outside its range counts as the nearest inside. */
interface Component {
  units: Units;
  min: number;
  max: number;
}

/** A value for which 100% is `full`. */
const component = (full: number, min = 0, max = full): Component => ({ units: { '%': full / 100 }, min, max });
const axis = (full: number): Component => component(full, -Infinity, Infinity);
const chroma = (full: number): Component => component(full, 0, Infinity);
const HUE: Component = { units: ANGLE_UNITS, min: -Infinity, max: Infinity };
const UP_TO_1 = component(1);
const UP_TO_100 = component(100);
const LEVEL = component(255);

const levelsOf = ({ r, g, b }: Rgb): number[] => [255 * r, 255 * g, 255 * b];

type ColourFunction = [components: Component[], toLevels: (...values: number[]) => number[]];

const FUNCTIONS: Readonly<Record<string, ColourFunction>> = {
  rgb: [[LEVEL, LEVEL, LEVEL], (...levels) => levels],
  hsl: [[HUE, UP_TO_100, UP_TO_100], (h, s, l) => hslToLevels(h, s / 100, l / 100)],
  hwb: [[HUE, chroma(100), chroma(100)], (h, w, b) => levelsOf(convertHwbToRgb({ h, w: w / 100, b: b / 100 }))],
  lab: [[UP_TO_100, axis(125), axis(125)], (l, a, b) => levelsOf(convertLabToRgb({ l, a, b }))],
  lch: [[UP_TO_100, chroma(150), HUE], (l, c, h) => levelsOf(convertLabToRgb(convertLchToLab({ l, c, h })))],
  oklab: [[UP_TO_1, axis(0.4), axis(0.4)], (l, a, b) => levelsOf(convertOklabToRgb({ l, a, b }))],
  oklch: [[UP_TO_1, chroma(0.4), HUE], (l, c, h) => levelsOf(convertOklabToRgb(convertLchToLab({ l, c, h })))],
};

function readComponents(subject: string, [components, toLevels]: ColourFunction, cells: string[]): Colour {
  const read = ({ units, min, max }: Component, index: number): number =>
    cells[index] === 'none' ? 0 : clamp(readNumber(subject, cells[index] ?? 1, { units }), min, max);
  const [red, green, blue] = toLevels(...components.map(read)).map((level) => Math.round(clamp(level, 0, 255)));
  return [red, green, blue, read(UP_TO_1, 3)];
}

/** Reads a CSS colour: a name, hex, or one of `FUNCTIONS`. Its levels are whole, and clipped to sRGB. */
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
  const form = outerLevel(subject, inside).replace(/[^\s,/]+|(\s)/g, (_, gap?: string) => (gap ? '' : 'v'));
  const space = name.replace(/^(rgb|hsl)a$/, '$1');
  if (!Object.hasOwn(FUNCTIONS, space) || !COMPONENTS.test(form)) {
    throwInvalid(
      subject,
      text,
      'a CSS colour: a name, #rrggbb, rgb(r g b / a), hsl(h s l / a), hwb(), lab(), lch(), oklab() or oklch()',
    );
  }
  return readComponents(`a number in ${subject}`, FUNCTIONS[space], splitOuter(subject, inside, /[\s,/]+/g));
}
