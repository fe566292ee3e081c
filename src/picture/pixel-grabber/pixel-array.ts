// Rectangles of packed 0xAARRGGBB pixels, as they lie in a flat array.

import { classNameOf } from '../../base/class-name.js';
import type { Size } from '../../base/pixels.js';
import { checkWhole, refuse } from '../checks.js';

/** Where the rows of a rectangle lie in an array. */
export interface RowOptions {
  /** The index of the top left pixel. The default is 0. */
  offset?: number | null;
  /** The distance from one row to the next. The default is the width, and a negative one runs backwards. */
  scansize?: number | null;
}

export interface MakeImageOptions extends RowOptions {
  width: number;
  height: number;
  /** ARGB colours. With it, the pixels are indices into it. */
  palette?: ArrayLike<number> | null;
}

export interface Layout extends Size {
  offset: number;
  scansize: number;
  /** How long the array has to be. */
  length: number;
}

/** A rectangle that can be read. `colourAt` takes an index of the layout, and gives ARGB. */
export interface Patch extends Layout {
  colourAt: (index: number) => number;
}

/** Refuses anything but the kinds of array that are named. */
export function checkArray(name: string, value: unknown, kinds: RegExp, allowed: string): void {
  if (!kinds.test(classNameOf(value))) throw new TypeError(`${name} must be ${allowed}, not ${classNameOf(value)}.`);
}

/** Refuses rows that overlap, or that reach past either end of an array with `room` cells. */
export function layOut({ width, height }: Size, rows: RowOptions, room = Infinity): Layout {
  const offset = checkWhole('offset', rows.offset ?? 0, 0);
  const scansize = checkWhole('scansize', rows.scansize ?? width);
  // From the start of the first row to that of the last. It is negative where the rows run backwards.
  const span = (height - 1) * scansize;
  const length = width === 0 || height === 0 ? 0 : offset + Math.max(0, span) + width;
  if (length && height > 1 && Math.abs(scansize) < width) {
    refuse('scansize', `at least the width, ${width}, or its negative`, scansize);
  }
  if (length && offset + span < 0) refuse('offset', `at least ${-span} with this negative scansize`, offset);
  if (length > room) {
    throw new RangeError(`${width}×${height} pixels need an array of ${length} here, and there is room for ${room}.`);
  }
  return { width, height, offset, scansize, length };
}

/** Checks an array of colours, or of indices into a palette. Its sides are `least` or more. */
export function readPatch(pixels: ArrayLike<number>, options: MakeImageOptions, least: number): Patch {
  const { palette } = options;
  checkArray(
    palette ? 'palette' : 'pixels',
    palette ?? pixels,
    /^(Uint32|Int32)?Array$/,
    'an array of 32-bit ARGB colours',
  );
  checkArray('pixels', pixels, /^(?!Big).*Array$/, 'an array of indices');
  const size = {
    width: checkWhole('width', options.width, least),
    height: checkWhole('height', options.height, least),
  };
  const colourAt = palette
    ? (index: number): number =>
        palette[pixels[index]] ?? refuse(`pixels[${index}]`, `an index below ${palette.length}`, pixels[index])
    : (index: number): number => pixels[index];
  return { ...layOut(size, options, pixels.length), colourAt };
}
