import type { Size } from '../../base/pixels.js';
import { createSurface } from '../surface.js';
import { type Decoded, toDecoded } from './decoded.js';

/** Without this, mixing neighbours lets the colours of transparent pixels in. */
const PREMULTIPLIED: ImageBitmapOptions = { premultiplyAlpha: 'premultiply' };

let mixesTooEarly: Promise<boolean> | undefined;

function resize(bitmap: ImageBitmap, resizeWidth: number, resizeHeight: number): Promise<ImageBitmap> {
  return createImageBitmap(bitmap, { ...PREMULTIPLIED, resizeWidth, resizeHeight, resizeQuality: 'low' });
}

/** Whether the browser resizes before it premultiplies, as Chromium does. Then clear white lightens opaque black. */
async function testMixing(): Promise<boolean> {
  const pair = new ImageData(Uint8ClampedArray.of(0, 0, 0, 255, 255, 255, 255, 0), 2, 1);
  const bitmap = await createImageBitmap(pair, { premultiplyAlpha: 'none' });
  const mixed = await resize(bitmap, 1, 1).finally(() => bitmap.close());
  const surface = createSurface(mixed);
  surface.drawImage(mixed, 0, 0);
  mixed.close();
  return surface.getImageData(0, 0, 1, 1).data[0] > 64;
}

/** The same picture with half the pixels along each side that is more than twice as long as in `size`. */
async function halve({ bitmap, size: ownSize, area }: Decoded, size: Size): Promise<Decoded> {
  const half = (side: keyof Size): number => (area[side] > 2 * size[side] ? Math.ceil(bitmap[side] / 2) : bitmap[side]);
  const halved = await resize(bitmap, half('width'), half('height'));
  const [across, down] = [halved.width / bitmap.width, halved.height / bitmap.height];
  return toDecoded(halved, ownSize, {
    x: area.x * across,
    y: area.y * down,
    width: area.width * across,
    height: area.height * down,
  });
}

/**
 * A picture that can be drawn cleanly at a size. Drawing mixes only the nearest pixels, which would turn fine
 * patterns into moiré, so it is halved until it is at most twice as large. Closing it leaves the given one open.
 */
export async function prepareForScaling(picture: Decoded, size: Size): Promise<Decoded> {
  let prepared = (await (mixesTooEarly ??= testMixing().catch(() => true)))
    ? toDecoded(await createImageBitmap(picture.bitmap, PREMULTIPLIED), picture.size, picture.area)
    : { ...picture, close: (): void => {} };
  while (prepared.area.width > 2 * size.width || prepared.area.height > 2 * size.height) {
    const larger = prepared;
    prepared = await halve(larger, size).finally(() => larger.close());
  }
  return prepared;
}
