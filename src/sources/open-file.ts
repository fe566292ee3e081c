import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { WorkOptions } from '../workers/pool/job.js';
import { refuseFile } from '../workers/refuse-file.js';
import { type Header, readFileHeader } from './header.js';
import { checkReadable, drawImage, imageOfFile, sizeOfImage } from './image-element.js';
import { checkBytes, checkPixels } from './limits.js';
import { StoredImage } from './stored-image.js';

/** The address that a file came from. */
interface Origin {
  /** Its part from "#" on, which chooses a view of an SVG. */
  fragment: string;
  /** Loads an image from the address itself, for a security policy that allows neither `data:` nor `blob:`. */
  loadImage: () => Promise<HTMLImageElement | undefined>;
}

export function storeImageElement(image: HTMLImageElement, subject: string, size = sizeOfImage(image)): StoredImage {
  checkPixels(size, subject);
  checkReadable(image, subject);
  return new StoredImage(image, size);
}

/** WebKitGTK draws the image of a file that ends early only once, so that drawing is what is kept. */
async function drawOnce(file: Blob, size: Size, signal: AbortSignal): Promise<StoredImage | undefined> {
  const image = await imageOfFile(file, '', signal);
  return image && new StoredImage(drawImage(image, size), size);
}

async function decodeInWorker(file: Blob, header: Header, subject: string, work: WorkOptions): Promise<StoredImage> {
  // Where the header has no size, the number of bytes stands in for the number of pixels, as an estimate of the cost.
  const image = new StoredImage(file, header.size ?? { width: file.size, height: 1 });
  try {
    const { mayHaveFailed } = await image.decode(header.mayMove, work);
    checkPixels(image.size, subject);
    if (mayHaveFailed) {
      // The picture came out blank. An <img> may show more of it.
      const drawn = await drawOnce(file, image.size, work.signal);
      if (drawn) return drawn;
      // Other formats can be wholly transparent, but a JPEG cannot.
      if (header.type === 'image/jpeg') refuseFile();
    }
    return image.retain();
  } finally {
    image.release();
  }
}

function undecodable({ type, description }: Header, subject: string, cause?: unknown): PictureError {
  const problem = type
    ? 'which is damaged or which this browser cannot show. Save it as JPEG or PNG'
    : 'not an image. Check the address or the file';
  return new PictureError('decode', `${subject} seems to be ${description}, ${problem}.`, { cause });
}

/**
 * Decodes a file: in a worker if it can, else through an `<img>`, which also shows SVG and files
 * that end early.
 */
export async function openFile(bytes: Blob, subject: string, work: WorkOptions, origin?: Origin): Promise<StoredImage> {
  checkBytes(bytes.size, subject);
  const header = await readFileHeader(bytes).catch((cause: unknown) => {
    throw new PictureError('decode', `${subject} cannot be read. It may have been moved or changed.`, { cause });
  });
  if (header.size) checkPixels(header.size, subject);
  const file = new Blob([bytes], { type: header.type });
  const loadAsImage = (): Promise<HTMLImageElement | undefined> =>
    imageOfFile(file, origin?.fragment ?? '', work.signal);

  if (header.type === 'image/svg+xml') {
    const image = (await loadAsImage()) ?? (await origin?.loadImage());
    if (!image) throw undecodable(header, subject);
    return storeImageElement(image, subject, header.size);
  }
  try {
    return await decodeInWorker(file, header, subject, work);
  } catch (error) {
    const { code, cause } = error as PictureError;
    if (code !== 'decode') throw error;
    const image = await loadAsImage();
    if (!image) throw undecodable(header, subject, cause);
    return storeImageElement(image, subject);
  }
}
