import { PictureError } from '../base/picture-error.js';
import { settings } from '../base/settings.js';

export { checkPixels, sizeAfter } from '../engine/plan/limits.js';

export function checkBytes(bytes: number, subject: string): void {
  if (bytes <= settings.maxBytes) return;
  throw new PictureError(
    'too-large',
    `${subject} has more than ${settings.maxBytes} bytes. Use a smaller file, or raise maxBytes with configure().`,
  );
}
