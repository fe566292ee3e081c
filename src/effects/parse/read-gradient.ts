import type { Gradient, LinearGradient, RadialGradient } from '../../engine/gradient.js';
import type { Length } from '../../engine/length.js';
import { LUMA_WEIGHTS } from '../../engine/luma.js';
import { isByLuma, isInverse, type MaskMode } from '../../engine/mask.js';
import type { Colour } from '../../engine/step.js';
import { WORD_BREAK, splitOuter } from './css-text.js';
import { throwInvalid } from './errors.js';
import { ANGLE_UNITS, looksNumeric, readLength, readNumber } from './read-number.js';
import { readStops } from './read-stops.js';

/** The bound on pixels and percentages, so that a gradient's layout fits in float32. */
const LONGEST_LENGTH = 1e6;
/** How the part before the stops starts, unless with a number. */
const GEOMETRY = /^(to|at|in|circle|ellipse|closest|farthest)\b/;
const EXTENT = /^(closest|farthest)-(side|corner)$/;
/** The words for 0%, 50% and 100%, across and down. */
const SIDES = [
  ['left', 'center', 'right'],
  ['top', 'center', 'bottom'],
];

type ReadLength = (text: string, min?: number) => Length;

function strengthOf(colour: Colour, mode: MaskMode): number {
  const luma = LUMA_WEIGHTS.reduce((sum, weight, index) => sum + weight * colour[index], 0);
  // The weights sum to 1 only up to rounding, and white must give exactly 1.
  const strength = colour[3] * (isByLuma(mode) ? Math.fround(luma / 255) : 1);
  return isInverse(mode) ? 1 - strength : strength;
}

function readDirection(words: string[]): LinearGradient['direction'] {
  if (!words.length) return 180;
  if (words.length === 1 && looksNumeric(words[0])) {
    return readNumber('the angle of mask', words[0], { units: ANGLE_UNITS }) % 360;
  }
  const [x, y] = SIDES.map(([start, , end]) => +words.includes(end) - +words.includes(start));
  if (words[0] !== 'to' || !(x || y) || words.length !== 1 + Math.abs(x) + Math.abs(y)) {
    throwInvalid('the direction of mask', words.join(' '), 'an angle, or "to" and a side or corner');
  }
  if (x && y) return [x, y];
  // A side is an angle: right 90°, left −90°, bottom 180° and top 0°.
  return x ? 90 * x : 90 + 90 * y;
}

/** Reads a CSS position of one, two or four values. */
function readCentre(words: string[], readScaled: ReadLength): RadialGradient['centre'] {
  const throwInvalidCentre = (): never =>
    throwInvalid('the centre of mask', words.join(' '), 'a position such as "30% 40%" or "right 10px top 20px"');
  if (![1, 2, 4].includes(words.length)) throwInvalidCentre();
  const parts = words.length === 4 ? [words.slice(0, 2), words.slice(2)] : [[words[0]], [words[1] ?? 'center']];
  const isDownFirst = /^(top|bottom)$/.test(parts[0][0]) || /^(left|right)$/.test(parts[1][0]);
  const [x, y] = (isDownFirst ? parts.reverse() : parts).map(([word, offset], axis): Length => {
    if (looksNumeric(word) && !offset && !isDownFirst) return readScaled(word);
    const side = SIDES[axis].indexOf(word);
    if (side < 0 || (offset && word === 'center')) throwInvalidCentre();
    const { pixels, fraction } = readScaled(offset ?? '0');
    return word === SIDES[axis][2]
      ? { pixels: 0 - pixels, fraction: 1 - fraction }
      : { pixels, fraction: fraction + side / 2 };
  });
  return [x, y];
}

function readSize(words: string[], readScaled: ReadLength): RadialGradient['size'] {
  const shape = [words[0], words.at(-1)].find((word) => word === 'circle' || word === 'ellipse');
  const sizes = words.filter((_, index) => index !== words.indexOf(shape!));
  const extent = EXTENT.exec(sizes.join(' ') || 'farthest-corner');
  if (extent) {
    return { isCircle: shape === 'circle', isClosest: extent[1] === 'closest', isToCorner: extent[2] === 'corner' };
  }
  const isCircle = sizes.length === 1 && shape !== 'ellipse' && !sizes[0].includes('%');
  const isEllipse = sizes.length === 2 && shape !== 'circle';
  if (!sizes.every(looksNumeric) || !(isCircle || isEllipse)) {
    const allowed = 'a keyword such as closest-side, one length for a circle, or two lengths or % for an ellipse';
    throwInvalid('the size of mask', words.join(' '), allowed);
  }
  return [readScaled(sizes[0], 0), readScaled(sizes.at(-1)!, 0)];
}

/** Reads what the parentheses of a gradient hold. `scale` multiplies its pixels. */
export function readGradient(shape: Gradient['shape'], text: string, mode: MaskMode, scale: number): Gradient {
  const readScaled: ReadLength = (length, min = -Infinity) => {
    const subject = 'a length of mask';
    // As in CSS, only 0 needs no unit. Otherwise "12,5%" would be a stop at 12 pixels and a hint at 5%.
    if (Number(length)) throwInvalid(subject, length, 'a unit such as px or %, and a point for decimals');
    return readLength(subject, length, scale, { min, max: LONGEST_LENGTH });
  };
  const parts = splitOuter('mask', text, /,/g);
  const first = parts[0].toLowerCase();
  const hasGeometry = parts.length > 1 && (GEOMETRY.test(first) || looksNumeric(first));
  const words = hasGeometry
    ? splitOuter('mask', first.replace(/\bin\s+srgb(?!\S)/, ''), WORD_BREAK).filter(Boolean)
    : [];
  if (words.includes('in')) throwInvalid('mask', parts[0], 'no colour space but srgb');
  const stops = readStops('mask', parts.slice(+hasGeometry), readScaled).map(({ colour, ...places }) => ({
    ...places,
    strength: strengthOf(colour, mode),
  }));
  if (shape === 'linear') return { shape, direction: readDirection(words), stops };
  if (!words.includes('at')) words.push('at', 'center');
  const at = words.indexOf('at');
  return {
    shape,
    size: readSize(words.slice(0, at), readScaled),
    centre: readCentre(words.slice(at + 1), readScaled),
    stops,
  };
}
