import { PictureError } from '../engine/picture-error.js';
import type { Size } from '../engine/pixels.js';
import { createSurface } from './surface.js';

/** Without this, Chromium applies a PNG's gamma after premultiplying, and differs from `<img>`. */
const OPTIONS: ImageBitmapOptions = { premultiplyAlpha: 'none' };

export function refuseFile(cause: unknown): never {
  throw new PictureError('decode', 'The browser cannot decode this file. It may be damaged.', { cause });
}

function startsTransparent(bitmap: ImageBitmap): boolean {
  const surface = createSurface({ width: 1, height: 1 });
  surface.drawImage(bitmap, 0, 0, 1, 1, 0, 0, 1, 1);
  return !surface.getImageData(0, 0, 1, 1).data[3];
}

export async function decodeFile(file: Blob): Promise<ImageBitmap> {
  const bitmap = await createImageBitmap(file, OPTIONS).catch(refuseFile);
  // For a JPEG that ends early, WebKit gives a blank bitmap where others refuse. With an end mark it shows what is there.
  if (file.type !== 'image/jpeg' || !startsTransparent(bitmap)) return bitmap;
  bitmap.close();
  return decodeFile(new Blob([file, Uint8Array.of(0xff, 0xd9)]));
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
