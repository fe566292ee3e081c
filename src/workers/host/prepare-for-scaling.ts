import type { Size } from '../../base/pixels.js';
import { type Decoded, toDecoded } from './decoded.js';

/** Without this, mixing neighbours lets the colours of transparent pixels in. */
const PREMULTIPLIED: ImageBitmapOptions = { premultiplyAlpha: 'premultiply' };

/** The same picture with half the pixels along each side that is more than twice as long as in `size`. */
async function halve({ bitmap, size: ownSize, area }: Decoded, size: Size): Promise<Decoded> {
  const half = (side: keyof Size): number => (area[side] > 2 * size[side] ? Math.ceil(bitmap[side] / 2) : bitmap[side]);
  const [resizeWidth, resizeHeight] = [half('width'), half('height')];
  const halved = await createImageBitmap(bitmap, { ...PREMULTIPLIED, resizeWidth, resizeHeight, resizeQuality: 'low' });
  const [across, down] = [resizeWidth / bitmap.width, resizeHeight / bitmap.height];
  return toDecoded(halved, ownSize, {
    x: area.x * across,
    y: area.y * down,
    width: area.width * across,
    height: area.height * down,
  });
}

/**
 * A copy of a picture that can be drawn cleanly at a size. Drawing mixes only the nearest pixels, which would
 * turn fine patterns into moiré, so the copy is halved until it is at most twice as large.
 */
export async function prepareForScaling(picture: Decoded, size: Size): Promise<Decoded> {
  // Chromium resizes before it premultiplies, so this is a step of its own.
  let copy = toDecoded(await createImageBitmap(picture.bitmap, PREMULTIPLIED), picture.size, picture.area);
  while (copy.area.width > 2 * size.width || copy.area.height > 2 * size.height) {
    const larger = copy;
    copy = await halve(larger, size).finally(() => larger.close());
  }
  return copy;
}
