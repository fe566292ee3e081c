import { PictureError } from '../engine/picture-error.js';
import type { Steering } from '../workers/job.js';
import { readFileHeader } from './header.js';
import { checkReadable, imageOfFile, sizeOfImage } from './image-element.js';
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
      await raster.decode(mayMove, steering);
      checkPixels(raster.size, subject);
      return Object.assign(raster, { file });
    } catch (error) {
      raster.release();
      if ((error as PictureError).code !== 'decode') throw error;
      ({ cause } = error as PictureError);
    }
  }
  const image = (await imageOfFile(file, origin?.fragment ?? '', steering.signal)) ?? (isSvg ? await origin?.loadImage() : undefined);
  if (image) return Object.assign(openImage(image, subject, isSvg ? size : undefined), { file });
  const problem = type ? ', which is damaged or which this browser cannot show. Save it as JPEG or PNG' : ', not an image. Check the address or the file';
  throw new PictureError('decode', `${subject} seems to be ${description}${problem}.`, { cause });
}
