import { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';
import { settings } from '../../base/settings.js';
import type { Step } from '../step.js';
import { outputSize } from './geometry.js';

/** The pixels that `grow` may add over a list. A larger `maxPixels` raises it. */
const MOST_GROWN_PIXELS = 16384 ** 2;

export function checkPixels({ width, height }: Size, subject: string): void {
  if (width * height <= settings.maxPixels) return;
  throw new PictureError(
    'too-large',
    `${subject} is ${width}×${height}, more than ${settings.maxPixels} pixels. Use a smaller picture, or raise maxPixels with configure().`,
  );
}

/** The size of a picture after some steps. It throws where a result is empty, or has more pixels than allowed. */
export function sizeAfter(steps: Step[], start: Size): Size {
  checkPixels(start, 'The picture');
  let size = start;
  // Each later step also processes the margins that `grow` added. So the added pixels are limited in total: many steps
  // on a tiny picture could otherwise process gigabytes, although each result is within `maxPixels`.
  let grownPixels = 0;
  for (const step of steps) {
    size = outputSize(step, size);
    checkPixels(size, 'The result');
    grownPixels += Math.max(0, size.width * size.height - start.width * start.height);
  }
  if (grownPixels <= Math.max(MOST_GROWN_PIXELS, settings.maxPixels)) return size;
  throw new PictureError(
    'too-large',
    `The edge "grow" adds ${grownPixels} pixels to the work of these effects. Use fewer or smaller ones, or raise maxPixels with configure().`,
  );
}
