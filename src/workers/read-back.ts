import { PictureError } from '../base/picture-error.js';
import { createSurface } from './surface.js';

/** Private windows add noise of a level or two to what is read back. More than this is scrambling. */
const MOST_NOISE = 4;

let readBackWorks = false;

/** Draws a known pattern and reads it back, as some privacy settings give random pixels instead. */
export function checkReadBack(): void {
  if (readBackWorks) return;
  const pattern = new ImageData(8, 8);
  for (let at = 0; at < pattern.data.length; at++) {
    const isAlpha = at % 4 === 3;
    pattern.data[at] = isAlpha ? 255 : (at * 37) % 256;
  }
  const surface = createSurface(pattern);
  surface.putImageData(pattern, 0, 0);
  const { data } = surface.getImageData(0, 0, pattern.width, pattern.height);
  readBackWorks = data.every((value, at) => Math.abs(value - pattern.data[at]) <= MOST_NOISE);
  if (!readBackWorks) {
    throw new PictureError(
      'environment',
      'The browser scrambles pixels that are read from a canvas. Allow canvas access for this site.',
    );
  }
}
