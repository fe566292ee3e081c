import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { refuseFile } from '../workers/host/decode.js';
import type { Steering } from '../workers/pool/job.js';
import { readFileHeader } from './header.js';
import { checkReadable, drawImage, imageOfFile, sizeOfImage } from './image-element.js';
import { checkBytes, checkPixels } from './limits.js';
import { Raster } from './raster.js';

/** The address that a file came from. */
interface Origin {
  /** Its part from "#" on, which chooses a view of an SVG. */
  fragment: string;
  /** An image of the address itself, for a policy that allows no other. */
  loadImage: () => Promise<HTMLImageElement | undefined>;
}

export function openImage(image: HTMLImageElement, subject: string, size = sizeOfImage(image)): Raster {
  checkPixels(size, subject);
  checkReadable(image, subject);
  return new Raster(image, size);
}

/** WebKitGTK draws the image of a file that ends early only once, so that drawing is what is kept. */
async function drawOnce(file: Blob, size: Size, signal: AbortSignal): Promise<Raster | undefined> {
  const image = await imageOfFile(file, '', signal);
  return image && new Raster(drawImage(image, size), size);
}

/**
 * Decodes a file: in a worker if it can, else through an `<img>`, which also shows SVG and files
 * that end early.
 */
export async function openFile(bytes: Blob, subject: string, steering: Steering, origin?: Origin): Promise<Raster> {
  checkBytes(bytes.size, subject);
  const { type, description, size, mayMove } = await readFileHeader(bytes).catch((cause: unknown) => {
    throw new PictureError('decode', `${subject} cannot be read. It may have been moved or changed.`, { cause });
  });
  if (size) checkPixels(size, subject);
  const file = new Blob([bytes], { type });
  const isSvg = type === 'image/svg+xml';
  let cause: unknown;
  if (!isSvg) {
    const raster = new Raster(file, size ?? { width: bytes.size, height: 1 });
    try {
      const isSure = await raster.decode(mayMove, steering);
      checkPixels(raster.size, subject);
      const redrawn = isSure ? undefined : await drawOnce(file, raster.size, steering.signal);
      if (redrawn) raster.release();
      // Without an image to settle the doubt, a blank picture stands. But no JPEG is transparent.
      else if (!isSure && type === 'image/jpeg') refuseFile();
      return Object.assign(redrawn ?? raster, { file });
    } catch (error) {
      raster.release();
      if ((error as PictureError).code !== 'decode') throw error;
      ({ cause } = error as PictureError);
    }
  }
  const image =
    (await imageOfFile(file, origin?.fragment ?? '', steering.signal)) ??
    (isSvg ? await origin?.loadImage() : undefined);
  if (image) return Object.assign(openImage(image, subject, isSvg ? size : undefined), { file });
  const problem = type
    ? ', which is damaged or which this browser cannot show. Save it as JPEG or PNG'
    : ', not an image. Check the address or the file';
  throw new PictureError('decode', `${subject} seems to be ${description}${problem}.`, { cause });
}
