import type { Pacer } from '../../base/pacer.js';
import { PictureError } from '../../base/picture-error.js';
import type { Pixels } from '../../base/pixels.js';
import { createSurface, SAFE_SIDE } from '../surface.js';
import { takeBuffer } from './buffers.js';

const TILE_PIXELS = 1 << 18;
/** Private windows add noise of a level or two to what is read back. More than this is scrambling. */
const MOST_NOISE = 4;

let readBackWorks = false;

/** Draws a known pattern and reads it back, as some privacy settings give random pixels instead. */
function checkReadBack(): void {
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

/** Reads a bitmap tile by tile, so that no device's canvas limit applies and no second copy is made. */
export async function readPixels(bitmap: ImageBitmap, pace: Pacer): Promise<Pixels> {
  checkReadBack();
  const { width, height } = bitmap;
  const data = takeBuffer(width * height * 4);
  const tileWidth = Math.min(width, SAFE_SIDE);
  const tileHeight = Math.min(height, SAFE_SIDE, Math.floor(TILE_PIXELS / tileWidth));
  const surface = createSurface({ width: tileWidth, height: tileHeight });
  surface.globalCompositeOperation = 'copy';
  for (let top = 0; top < height; top += tileHeight) {
    for (let left = 0; left < width; left += tileWidth) {
      const columns = Math.min(tileWidth, width - left);
      const rows = Math.min(tileHeight, height - top);
      surface.drawImage(bitmap, left, top, columns, rows, 0, 0, columns, rows);
      const tile = surface.getImageData(0, 0, columns, rows).data;
      for (let row = 0; row < rows; row++) {
        data.set(tile.subarray(row * columns * 4, (row + 1) * columns * 4), ((top + row) * width + left) * 4);
      }
      await pace();
    }
  }
  return { data, width, height };
}
