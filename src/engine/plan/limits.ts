import { PictureError } from '../../base/picture-error.js';
import { longerSide, type Size } from '../../base/pixels.js';
import { settings } from '../../base/settings.js';
import type { Step } from '../step.js';
import { outputSize } from './geometry.js';
import { isGeometry } from './kinds.js';

/** The pixels that `grow` may add over a list. A larger `maxPixels` raises it. */
const MOST_GROWN_PIXELS = 16384 ** 2;
const LONGEST_MADE_SIDE = 65535;

export function checkPixels({ width, height }: Size, subject: string): void {
  if (width * height <= settings.maxPixels) return;
  throw new PictureError(
    'too-large',
    `${subject} is ${width}×${height}, more than ${settings.maxPixels} pixels. Use a smaller picture, or raise maxPixels with configure().`,
  );
}

/** Also refuses a side that has grown past any use: its tables alone could exhaust the memory. */
export function checkReshaped(result: Size, source: Size, subject: string): void {
  checkPixels(result, subject);
  const longest = Math.max(LONGEST_MADE_SIDE, 2 * longerSide(source));
  if (longerSide(result) <= longest) return;
  throw new PictureError(
    'too-large',
    `${subject} is ${result.width}×${result.height}. Use sides of at most ${longest}.`,
  );
}

/** The size of a picture after some steps. It throws where a result is empty, or has more pixels than allowed. */
export function sizeAfter(steps: Step[], start: Size): Size {
  checkPixels(start, 'The picture');
  let size = start;
  // Each later step also processes the margins that `grow` added. So the added pixels are limited in total: many steps
  // on a tiny picture could otherwise process gigabytes, although each result is within `maxPixels`.
  let grownPixels = 0;
  let ungrown = start;
  for (const step of steps) {
    size = outputSize(step, size);
    checkPixels(size, 'The result');
    if (isGeometry(step)) ungrown = size;
    grownPixels += Math.max(0, size.width * size.height - ungrown.width * ungrown.height);
  }
  if (grownPixels <= Math.max(MOST_GROWN_PIXELS, settings.maxPixels)) return size;
  throw new PictureError(
    'too-large',
    `The edge "grow" adds ${grownPixels} pixels to the work of these effects. Use fewer or smaller ones, or raise maxPixels with configure().`,
  );
}
