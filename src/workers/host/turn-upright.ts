// A canvas without a GPU takes ten times as long to turn a frame as this does.

import type { Pixels } from '../../base/pixels.js';
import { takeBuffer } from './buffers.js';

/** A turn reads down the columns. So many are done together that each line of the cache is read once. */
const STRIP = 64;

/** A copy of the pixels, turned clockwise by a multiple of 90 degrees, and then perhaps mirrored. */
export function turnUpright(stored: Pixels, degrees: number, isMirrored: boolean): Pixels {
  const [width, height] = degrees % 180 ? [stored.height, stored.width] : [stored.width, stored.height];
  const [row, last] = [stored.width, width * height - 1];
  // Where the result's first pixel lies in the source, and the steps there for one to the right and one down.
  const [corner, right, down] = [
    [0, 1, row],
    [last - row + 1, -row, 1],
    [last, -1, -row],
    [row - 1, row, -1],
  ][degrees / 90];
  const [first, across] = isMirrored ? [corner + (width - 1) * right, -right] : [corner, right];

  const data = takeBuffer(4 * width * height);
  const from = new Int32Array(stored.data.buffer, stored.data.byteOffset, width * height);
  const to = new Int32Array(data.buffer, data.byteOffset, width * height);
  for (let left = 0; left < width; left += STRIP) {
    const end = Math.min(left + STRIP, width);
    for (let y = 0; y < height; y++) {
      for (let x = left; x < end; x++) to[y * width + x] = from[first + y * down + x * across];
    }
  }
  return { data, width, height };
}
