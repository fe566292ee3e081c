import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { settings } from '../base/settings.js';
import { outputSize } from '../engine/geometry.js';
import type { Step } from '../engine/step.js';

export function checkPixels({ width, height }: Size, subject: string): void {
  if (width * height <= settings.maxPixels) return;
  throw new PictureError(
    'too-large',
    `${subject} is ${width}×${height}, more than ${settings.maxPixels} pixels. Use a smaller picture, or raise maxPixels with configure().`,
  );
}

export function checkBytes(bytes: number, subject: string): void {
  if (bytes <= settings.maxBytes) return;
  throw new PictureError(
    'too-large',
    `${subject} has more than ${settings.maxBytes} bytes. Use a smaller file, or raise maxBytes with configure().`,
  );
}

/** The size of a picture after some steps. It throws where a step leaves nothing, or too much. */
export function sizeAfter(steps: Step[], start: Size): Size {
  checkPixels(start, 'The picture');
  let size = start;
  for (const step of steps) {
    size = outputSize(step, size);
    checkPixels(size, 'The result');
  }
  return size;
}
