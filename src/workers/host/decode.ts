import { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';
import { createSurface } from '../surface.js';

/** Without this, Chromium applies a PNG's gamma after premultiplying, and differs from `<img>`. */
const OPTIONS: ImageBitmapOptions = { premultiplyAlpha: 'none' };
/** The points along each side at which a bitmap is tested for being blank. */
const SAMPLES = 64;

export function refuseFile(cause?: unknown): never {
  throw new PictureError('decode', 'The browser cannot decode this file. It may be damaged.', { cause });
}

export function decodeFile(file: Blob): Promise<ImageBitmap> {
  return createImageBitmap(file, OPTIONS).catch(refuseFile);
}

/** For a file that ends early, WebKit gives a blank bitmap where others refuse. A nearly empty picture may look the same. */
export function mayHaveFailed(bitmap: ImageBitmap): boolean {
  if (!/WebKit\/6/.test(navigator.userAgent)) return false;
  const surface = createSurface({ width: SAMPLES, height: SAMPLES });
  surface.drawImage(bitmap, 0, 0, SAMPLES, SAMPLES);
  return !surface.getImageData(0, 0, SAMPLES, SAMPLES).data.some(Boolean);
}

/** A new bitmap of this size. */
export async function scaleBitmap(bitmap: ImageBitmap, size: Size): Promise<ImageBitmap> {
  // Some browsers sample only the nearest pixels, which turns fine patterns into moiré. Halving averages them all.
  const resizeWidth = Math.max(size.width, Math.ceil(bitmap.width / 2));
  const resizeHeight = Math.max(size.height, Math.ceil(bitmap.height / 2));
  const scaled = await createImageBitmap(bitmap, { resizeWidth, resizeHeight, resizeQuality: 'medium' });
  if (resizeWidth === size.width && resizeHeight === size.height) return scaled;
  return scaleBitmap(scaled, size).finally(() => scaled.close());
}
