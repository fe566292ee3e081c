import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { settings } from '../base/settings.js';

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
