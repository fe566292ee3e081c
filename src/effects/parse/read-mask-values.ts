// Masks with one value for each pixel, as segmentation models give them.

import { classNameOf } from '../../base/class-name.js';
import { isBytes, type Pixels, type Size } from '../../base/pixels.js';
import { warnOnce } from '../../base/warn.js';
import { checkPixels } from '../../engine/plan/limits.js';
import { throwInvalid } from './errors.js';

/** Bytes, or floats from 0 to 1, row by row. */
export interface MaskValues extends Size {
  readonly data: Uint8Array | Uint8ClampedArray | Float32Array | Float64Array;
}

export const EXPECTED_MASK_PIXELS =
  '{ data, width, height } with four bytes for each pixel, or one byte, or one float from 0 to 1';

/**
 * Such a mask as white pixels that have its values as their alpha, and so as their luminance too. Floats are clamped,
 * and rounded to 255ths. It gives undefined for anything that does not have one value for each pixel.
 */
export function readMaskValues(mask: unknown): Pixels | undefined {
  const { data: values, width, height } = Object(mask) as Size & Partial<MaskValues>;
  const hasSize = [width, height].every((side) => Number.isInteger(side) && side > 0);
  if (!hasSize || values?.length !== width * height) return undefined;
  const type = classNameOf(values);
  const factor = isBytes(values) ? 1 : 255;
  if (factor !== 1 && !type.startsWith('Float')) {
    throwInvalid('the data of mask', type, 'a Uint8Array, or a Float32Array');
  }
  checkPixels({ width, height }, 'The mask');

  const data = new Uint8ClampedArray(4 * values.length).fill(255);
  let largest = 0;
  for (let index = 0; index < values.length; index++) {
    data[4 * index + 3] = factor * values[index];
    largest = Math.max(largest, values[index]);
  }
  if (Number.isNaN(largest)) throwInvalid('a value of mask', NaN, 'numbers from 0 to 1');
  if (factor === 1 && largest === 1) {
    warnOnce('A mask has only bytes of 0 and 1, where 255 is full strength. Give Float32Array.from(data).');
  }
  return { data, width, height };
}
