import { PictureError } from '../../base/picture-error.js';
import type { Size } from '../../base/pixels.js';
import type { FileBytes } from '../../workers/messages.js';
import type { WorkOptions } from '../../workers/pool/job.js';
import { throwUndecodable } from '../../workers/undecodable.js';
import { lengthOf } from '../fetch/file-bytes.js';
import { checkIsNoVideo, type Header, readFileHeader } from './header.js';
import {
  checkReadable,
  dataUrlOf,
  drawImage,
  imageOfFile,
  isSvgImage,
  loadBlob,
  loadImage,
  sizeOfImage,
} from './image-element.js';
import { checkBytes, checkPixels } from '../limits.js';
import type { FirstRender } from '../source.js';
import { StoredImage } from '../store/stored-image.js';
import { atRest } from '../svg/svg-at-rest.js';
import { asMarkup, findRoot, svgAddress } from '../svg/svg-markup.js';
import { measureSvg, sizeOfSvg } from '../svg/svg-size.js';
import { type SvgFile, VectorImage } from '../svg/vector-image.js';

export interface OpenWork extends WorkOptions {
  /**
   * Guesses the first render of a file of this size, so that the work on it can begin with the decoding.
   * A wrong guess changes no pixel, but costs time. The steps must name no mask picture or colour table.
   */
  firstRender?: (file: Size) => FirstRender | undefined;
}

type LoadAsImage = () => Promise<HTMLImageElement | undefined>;

/** The address that a file came from. */
interface Origin {
  /** Its part from "#" on, which chooses a view of an SVG. */
  fragment: string;
  /** Loads an image from the address itself, for a security policy that allows neither `data:` nor `blob:`. */
  loadImage: LoadAsImage;
}

function storeSvg(image: HTMLImageElement, subject: string, size: Size, file?: SvgFile): StoredImage {
  checkPixels(size, subject);
  checkReadable(image, subject);
  return new StoredImage(new VectorImage(image, file), size);
}

/** Keeps a loaded image, whose address must not change. An SVG is drawn more exactly from its bytes, by `openFile`. */
export function storeImageElement(image: HTMLImageElement, subject: string, size?: Size): StoredImage {
  if (isSvgImage(image)) return storeSvg(image, subject, size ?? measureSvg(image));
  size ??= sizeOfImage(image);
  checkPixels(size, subject);
  // What has loaded under CORS may be read, and for the test Firefox would decode it on the page's thread.
  if (image.crossOrigin === null) checkReadable(image, subject);
  return new StoredImage(image, size);
}

async function openSvg(
  file: Blob,
  subject: string,
  signal: AbortSignal,
  origin?: Origin,
): Promise<StoredImage | undefined> {
  const fragment = origin?.fragment ?? '';
  const text = atob((await dataUrlOf(file)).split(',')[1] ?? '');
  const markup = asMarkup(text);
  const root = findRoot(markup)?.tag ?? '';
  const facts = { root, hasColorSchemes: markup.includes('color-scheme') };
  // `data:` goes first, because under `blob:` some files taint a canvas.
  const image =
    (await loadImage(`data:${file.type};base64,${btoa(atRest(text))}${fragment}`, signal)) ??
    (await loadBlob(file, fragment, signal)) ??
    (await origin?.loadImage());
  return image && storeSvg(image, subject, await sizeOfSvg(image, root, signal), facts);
}

/** An image of a raster file. It is downloaded again only where the security policy leaves no other way. */
async function loadRaster(file: Blob, signal: AbortSignal, origin?: Origin): Promise<HTMLImageElement | undefined> {
  const image = await imageOfFile(file, signal);
  if (image || !origin || (await loadImage(svgAddress('/>'), signal))) return image;
  return origin.loadImage();
}

async function decodeInWorker(
  bytes: FileBytes,
  header: Header,
  subject: string,
  work: OpenWork,
  loadAsImage: LoadAsImage,
): Promise<StoredImage> {
  const { type, jpeg, mayMove } = header;
  const size = jpeg ?? header.size;
  const image = new StoredImage(bytes, size ?? { width: 0, height: 0 }, { type, jpeg });
  try {
    const first = size && work.firstRender?.(image.size);
    const { signal, priority } = work;
    const { mayHaveFailed } = await image.decode(mayMove, first ?? { size: image.size }, { signal, priority });
    checkPixels(image.size, subject);
    if (mayHaveFailed) {
      // The picture came out blank. An <img> may show more of it.
      const element = await loadAsImage();
      // WebKitGTK draws the image of a file that ends early only once, so that drawing is what is kept.
      if (element) return new StoredImage(drawImage(element, image.size), image.size);
      // Other formats can be wholly transparent, but a JPEG cannot.
      if (type === 'image/jpeg') throwUndecodable();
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
  checkIsNoVideo(header, subject);
  if (header.size) checkPixels(header.size, subject);
  const asBlob = (): Blob => new Blob([bytes], { type: header.type });
  const loadAsImage: LoadAsImage = () => loadRaster(asBlob(), work.signal, origin);

  if (header.type === 'image/svg+xml') {
    const image = await openSvg(asBlob(), subject, work.signal, origin);
    if (!image) throw undecodable(header, subject);
    return image;
  }
  // Chromium maps high dynamic range to other levels in a worker than in an <img>.
  const mapped = header.isHdr && !header.mayMove && (await loadAsImage());
  if (mapped) return storeImageElement(mapped, subject);
  try {
    return await decodeInWorker(bytes, header, subject, work, loadAsImage);
  } catch (error) {
    const { code, cause } = error as PictureError;
    if (code !== 'decode') throw error;
    const image = await loadAsImage();
    if (!image) throw undecodable(header, subject, cause);
    return storeImageElement(image, subject);
  }
}
