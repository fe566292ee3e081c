import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import type { FileBytes } from '../workers/messages.js';
import type { WorkOptions } from '../workers/pool/job.js';
import { refuseFile } from '../workers/refuse-file.js';
import { lengthOf } from './file-bytes.js';
import { type Header, readFileHeader } from './header.js';
import { checkReadable, drawImage, imageOfFile, sizeOfImage } from './image-element.js';
import { checkBytes, checkPixels } from './limits.js';
import { StoredImage } from './stored-image.js';

export interface OpenWork extends WorkOptions {
  /**
   * The size at which a picture of this size will first be rendered, so that a JPEG need not be decoded
   * any larger. A wrong answer changes no pixel, but costs a second decoding.
   */
  firstSize?: (size: Size) => Size | undefined;
}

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

async function decodeInWorker(bytes: FileBytes, header: Header, subject: string, work: OpenWork): Promise<StoredImage> {
  const { type, jpeg, mayMove } = header;
  // Where the header has no size, the number of bytes stands in for the number of pixels, as an estimate of the cost.
  const size = jpeg ?? header.size ?? { width: lengthOf(bytes), height: 1 };
  const image = new StoredImage(bytes, size, { type, jpeg });
  try {
    const firstSize = jpeg && work.firstSize?.(image.size);
    const { signal, priority } = work;
    const { mayHaveFailed } = await image.decode(mayMove, firstSize ?? size, { signal, priority });
    checkPixels(image.size, subject);
    if (mayHaveFailed) {
      // The picture came out blank. An <img> may show more of it.
      const drawn = await drawOnce(new Blob([bytes], { type }), image.size, work.signal);
      if (drawn) return drawn;
      // Other formats can be wholly transparent, but a JPEG cannot.
      if (type === 'image/jpeg') refuseFile();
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
export async function openFile(
  bytes: FileBytes,
  subject: string,
  work: OpenWork,
  origin?: Origin,
): Promise<StoredImage> {
  checkBytes(lengthOf(bytes), subject);
  const header = await readFileHeader(bytes).catch((cause: unknown) => {
    throw new PictureError('decode', `${subject} cannot be read. It may have been moved or changed.`, { cause });
  });
  if (header.size) checkPixels(header.size, subject);
  const loadAsImage = (): Promise<HTMLImageElement | undefined> =>
    imageOfFile(new Blob([bytes], { type: header.type }), origin?.fragment ?? '', work.signal);

  if (header.type === 'image/svg+xml') {
    const image = (await loadAsImage()) ?? (await origin?.loadImage());
    if (!image) throw undecodable(header, subject);
    return storeImageElement(image, subject, header.size);
  }
  try {
    return await decodeInWorker(bytes, header, subject, work);
  } catch (error) {
    const { code, cause } = error as PictureError;
    if (code !== 'decode') throw error;
    const image = await loadAsImage();
    if (!image) throw undecodable(header, subject, cause);
    return storeImageElement(image, subject);
  }
}
