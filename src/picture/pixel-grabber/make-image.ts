import { type MakeImageOptions, readPatch } from './pixel-array.js';

/**
 * Makes an image of packed `0xAARRGGBB` pixels, or of indices into a palette of them. Its pixel
 * (i, j) is `pixels[j * scansize + i + offset]`. The pixels are copied, exactly.
 *
 * @throws {RangeError} for an impossible size, an array that is too small, or an index past the palette.
 * @throws {TypeError} for another kind of array, such as bytes without a palette.
 */
export function makeImage(pixels: ArrayLike<number>, options: MakeImageOptions): ImageData {
  const { width, height, offset, scansize, colourAt } = readPatch(pixels, options ?? {}, 1);
  const image = new ImageData(width, height);
  const rgba = new DataView(image.data.buffer);
  for (let row = 0, at = 0; row < height; row++) {
    for (let index = offset + row * scansize, end = index + width; index < end; index++, at += 4) {
      const argb = colourAt(index);
      rgba.setUint32(at, (argb << 8) | (argb >>> 24));
    }
  }
  return image;
}
