import { classNameOf } from './class-name.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle, by its top left corner. */
export interface Area extends Size {
  readonly x: number;
  readonly y: number;
}

/** 8-bit sRGB pixels, RGBA, not premultiplied, row by row. An `ImageData` is one. */
export interface Pixels extends Size {
  readonly data: Uint8ClampedArray;
}

/**
 * Some whole rows of a picture that is `width` by `height`. `data` starts at row `top`, holds as
 * many rows as its length allows, and goes on with row 0 after the picture's last row.
 */
export interface Band extends Pixels {
  readonly top: number;
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

export function longerSide({ width, height }: Size): number {
  return Math.max(width, height);
}

/** A size times a factor, in whole pixels, and at least one each way. */
export function scaleSize({ width, height }: Size, factor: number): Size {
  const side = (length: number): number => Math.max(1, Math.round(length * factor));
  return { width: side(width), height: side(height) };
}

/** Whether a value is an array of bytes. `instanceof` would fail for one from another frame. */
export function isBytes(value: unknown): value is Uint8ClampedArray | Uint8Array {
  return /^Uint8(Clamped)?Array$/.test(classNameOf(value));
}

/** Whether the sides are whole numbers above 0, and `data` has four values for each pixel. */
export function fitsItsSize({ data, width, height }: Pixels): boolean {
  return [width, height].every((side) => Number.isInteger(side) && side > 0) && data.length === 4 * width * height;
}
