import type { Size } from '../../base/pixels.js';
import { refuseFile } from '../refuse-file.js';
import { createSurface } from '../surface.js';

/** Without this, Chromium applies a PNG's gamma after premultiplying, and differs from `<img>`. */
const OPTIONS: ImageBitmapOptions = { premultiplyAlpha: 'none' };
/** The points along each side at which a bitmap is tested for being blank. */
const SAMPLES = 64;

export function decodeFile(file: Blob): Promise<ImageBitmap> {
  return createImageBitmap(file, OPTIONS).catch(refuseFile);
}

/**
 * Whether a bitmap is blank in WebKit, which gives such a one for a file that ends early where others
 * refuse. A picture that is almost wholly transparent looks the same, so this is only a suspicion.
 */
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
