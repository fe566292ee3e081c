// Geometry that keeps the picture upright: cutting, mirroring and scaling.

import { scaleSize, type Size } from '../../base/pixels.js';
import { coveredSides } from '../../engine/plan/geometry.js';
import { cropTo, fitInto, intersect, quarterTurn, resizeTo, sidesOf, sizeOf } from '../../engine/plan/shapes.js';
import { FITS, type Geometry, type Sides } from '../../engine/step.js';
import { throwInvalid } from '../parse/errors.js';
import { LENGTH_UNITS, looksNumeric, readNumber } from '../parse/read-number.js';
import { readKeyword, readRegion } from '../parse/read-options.js';
import { splitCells } from '../parse/read-rows.js';
import { type GeometryEntry, type GivenPicture, warnOfFractions } from './entry.js';

const EXPECTED_CROP = 'crop(x y width height), or a shape such as crop(16/9)';
/** What people write between two sides. */
const BY = /(?<=\d(?:px|%)?) ?[x×] ?(?=[\d.])/i;

/** As in 1,600, which could also be a width and a height. */
const THOUSANDS = /(?<![\d.])\d,\d{3}(?!\d)/;

/** Two sides with any of the usual signs between them, as a fraction. */
function asFraction(text: string): string {
  return text
    .replace(BY, '/')
    .split(/[:/]/)
    .map((part) => part.trim())
    .join('/');
}

function splitCrop(text: string): Record<string, string> {
  const subject = 'arguments of crop';
  const cells = splitCells(subject, asFraction(text));
  if (cells.length === 1 && looksNumeric(cells[0])) return { ratio: text };
  return cells.length < 4 ? throwInvalid(subject, text, EXPECTED_CROP) : { rectangle: text };
}

function readRatio(value: unknown): number {
  const subject = 'ratio of crop';
  const ratio = readNumber(subject, typeof value === 'string' ? asFraction(value) : value);
  return ratio > 0 ? ratio : throwInvalid(subject, value, 'a number above 0, such as 16/9');
}

function readCropRectangle(value: unknown, { size, isGuess }: GivenPicture): Sides {
  const subject = 'rectangle of crop';
  const rectangles = readRegion(subject, value, 1)!;
  if (rectangles.length !== 1) throwInvalid(subject, value, EXPECTED_CROP);
  const [rectangle] = rectangles;
  if ([rectangle.width, rectangle.height].some(({ pixels, fraction }) => !pixels && !fraction)) {
    throwInvalid(subject, value, 'a width and a height above 0');
  }
  if ([rectangle.width, rectangle.height].every(({ pixels, fraction }) => pixels < 1 && !fraction)) {
    warnOfFractions('crop');
  }
  const kept = intersect(coveredSides(rectangle, size), sidesOf(size));
  if (kept || isGuess) return kept ?? sidesOf(size);
  return throwInvalid(subject, value, `one that lies on the picture, which is ${size.width}×${size.height} there`);
}

/** The largest rectangle of that shape in the middle of another. */
function centred(ratio: number, sides: Sides): Sides {
  const outer = sizeOf(sides);
  const exact = {
    width: Math.min(outer.width, outer.height * ratio),
    height: Math.min(outer.height, outer.width / ratio),
  };
  const { width, height } = scaleSize(exact, 1);
  const [left, top] = [
    sides.left + Math.floor((outer.width - width) / 2),
    sides.top + Math.floor((outer.height - height) / 2),
  ];
  return { left, top, right: left + width, bottom: top + height };
}

function crop(given: GivenPicture): Geometry {
  const [rectangle, ratio] = ['rectangle', 'ratio'].map(given.lookup);
  if (rectangle === undefined && ratio === undefined) throwInvalid('arguments of crop', '', EXPECTED_CROP);
  const sides = rectangle === undefined ? sidesOf(given.size) : readCropRectangle(rectangle, given);
  return cropTo(ratio === undefined ? sides : centred(readRatio(ratio), sides), given.size);
}

const isAuto = (value: unknown): boolean => /^\s*auto\s*$/i.test(String(value));

function splitResize(text: string): Record<string, string> {
  const subject = 'arguments of resize';
  if (THOUSANDS.test(text)) throwInvalid(subject, text, 'numbers without a comma in them, and ", " between the sides');
  const cells = splitCells(subject, text.replace(BY, ' '));
  const fit = looksNumeric(cells.at(-1)) || isAuto(cells.at(-1)) ? undefined : cells.pop();
  if (cells.length > 2 || cells.includes('')) {
    throwInvalid(subject, text, 'resize(width, height, fit: cover), with a point for decimals');
  }
  const [width, height] = cells;
  return { ...(width && { width }), ...(height && { height }), ...(fit && { fit }) };
}

/** A percentage counts that same side. Undefined for a side that follows the other. */
function readSide(side: keyof Size, value: unknown, size: Size): number | undefined {
  if (value === undefined || isAuto(value)) return undefined;
  const subject = `${side} of resize`;
  const length = readNumber(subject, value, { units: { ...LENGTH_UNITS, '%': size[side] / 100 } });
  return length > 0 ? length : throwInvalid(subject, value, 'a length above 0');
}

function resize({ lookup, size: source, isGuess }: GivenPicture): Geometry {
  const width = readSide('width', lookup('width'), source);
  const height = readSide('height', lookup('height') ?? lookup('width'), source);
  const fit = readKeyword('fit of resize', lookup('fit'), FITS);
  if (!width && !height) throwInvalid('arguments of resize', '', 'a width, a height, or both, as in resize(1600)');
  if (!isGuess && (width ?? 0) < 1 && (height ?? 0) < 1) warnOfFractions('resize');
  const shape = source.width / source.height;
  const box = { width: width ?? height! * shape, height: height ?? width! / shape };
  const { size, area } = fitInto(source, fit === 'cover' || fit === 'fill' ? scaleSize(box, 1) : box, fit);
  return resizeTo(source, size, area);
}

export const FRAMES: Record<string, GeometryEntry> = {
  crop: { keys: ['rectangle', 'ratio'], splitArguments: splitCrop, reshape: (_, given) => crop(given) },
  flip: {
    word: { key: 'direction', shownAs: 'horizontal or vertical' },
    reshape(_, { lookup }) {
      const direction = readKeyword('direction of flip', lookup('direction'), ['horizontal', 'vertical']);
      return quarterTurn(direction === 'vertical' ? 2 : 0, true);
    },
  },
  resize: { keys: ['width', 'height', 'fit'], splitArguments: splitResize, reshape: (_, given) => resize(given) },
};
