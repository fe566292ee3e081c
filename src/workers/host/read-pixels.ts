import type { Pacer } from '../../base/pacer.js';
import { type Pixels, sameSize, type Size } from '../../base/pixels.js';
import { checkReadBack } from '../read-back.js';
import { type Context, createSurface, SAFE_SIDE } from '../surface.js';
import { takeBuffer } from './buffers.js';
import { copyBitmap } from './copy-frame.js';
import type { Decoded } from './decoded.js';
import { prepareForScaling } from './prepare-for-scaling.js';

const TILE_PIXELS = 1 << 18;

let keptSurface: Context | undefined;

/** A surface of about this size or more. It is kept, because without a GPU each new one waits for the page's thread. */
function surfaceFor(size: Size): Context {
  const serves = ({ width, height }: Size): boolean =>
    width >= size.width && height >= size.height && width * height <= 4 * size.width * size.height;
  if (!keptSurface || keptSurface.isContextLost?.() || !serves(keptSurface.canvas)) keptSurface = createSurface(size);
  keptSurface.globalCompositeOperation = 'copy';
  return keptSurface;
}

function isScaled({ bitmap, area }: Decoded, size: Size): boolean {
  return !sameSize(bitmap, size) || !sameSize(area, size);
}

/** Draws a picture at the size of `pixels` and reads it back, tile by tile, so that no device's canvas limit applies. */
async function drawInto(pixels: Pixels, picture: Decoded, pace: Pacer): Promise<void> {
  const { data, width, height } = pixels;
  const { bitmap, area } = picture;
  const tileWidth = Math.min(width, SAFE_SIDE);
  const tileHeight = Math.min(height, SAFE_SIDE, Math.floor(TILE_PIXELS / tileWidth));
  const surface = surfaceFor({ width: tileWidth, height: tileHeight });
  for (let top = 0; top < height; top += tileHeight) {
    for (let left = 0; left < width; left += tileWidth) {
      const columns = Math.min(tileWidth, width - left);
      const rows = Math.min(tileHeight, height - top);
      // Scaling reads across a tile's border, so then all of the picture is drawn, and the surface clips it.
      if (isScaled(picture, pixels)) {
        surface.drawImage(bitmap, area.x, area.y, area.width, area.height, -left, -top, width, height);
      } else {
        surface.drawImage(bitmap, left, top, columns, rows, 0, 0, columns, rows);
      }
      const tile = surface.getImageData(0, 0, columns, rows).data;
      for (let row = 0; row < rows; row++) {
        data.set(tile.subarray(row * columns * 4, (row + 1) * columns * 4), ((top + row) * width + left) * 4);
      }
      await pace();
    }
  }
}

/** A picture's pixels at a size. */
export async function readPixels(picture: Decoded, { width, height }: Size, pace: Pacer): Promise<Pixels> {
  checkReadBack();
  const pixels = { data: takeBuffer(width * height * 4), width, height };
  if (isScaled(picture, pixels)) {
    const prepared = await prepareForScaling(picture, pixels);
    await drawInto(pixels, prepared, pace).finally(() => prepared.close());
  } else if (!(await copyBitmap(picture.bitmap, pixels.data, pace))) {
    await drawInto(pixels, picture, pace);
  }
  return pixels;
}
