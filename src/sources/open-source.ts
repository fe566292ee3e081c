import { PictureError } from '../base/picture-error.js';
import type { Pixels } from '../base/pixels.js';
import { quote } from '../base/quote.js';
import type { Steering } from '../workers/pool/job.js';
import { warmUp } from '../workers/pool/pool.js';
import { download, imageRequest, type RequestOptions, sendsCredentials } from './download.js';
import { checkReadable, imageLoads, loadImage } from './image-element.js';
import { checkPixels } from './limits.js';
import { openFile, openImage } from './open-file.js';
import { Raster } from './raster.js';
import { shareLoad } from './shared-load.js';

/** An address, a file, pixels, or something that the browser has decoded. */
export type PlainSource =
  string | URL | Blob | ImageData | Pixels | ImageBitmap | HTMLCanvasElement | OffscreenCanvas | HTMLImageElement;

const LONGEST_NAME = 200;

/** The name of a value's class. Unlike `instanceof`, it holds for objects of another frame. */
function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The absolute address of a source, or '' where it has none. A malformed one stays as it is. */
export function addressOf(source: unknown, base = globalThis.document?.baseURI ?? globalThis.location?.href): string {
  if (kindOf(source) === 'HTMLImageElement')
    return (source as HTMLImageElement).currentSrc || (source as HTMLImageElement).src;
  if (typeof source !== 'string' && kindOf(source) !== 'URL') return '';
  const text = String(source).trim();
  try {
    return text && new URL(text, base).href;
  } catch {
    return text;
  }
}

function openAddress(url: string, options: RequestOptions, steering: Steering): Promise<Raster> {
  const subject = quote(url, LONGEST_NAME);
  return shareLoad(`${sendsCredentials(options)} ${url}`, options.cache === 'reload', steering, async (shared) => {
    warmUp();
    const loaded = await download(url, subject, options, shared);
    if (!(loaded instanceof Blob)) return openImage(loaded, subject);
    return openFile(loaded, subject, shared, {
      fragment: /#.*/s.exec(url)?.[0] ?? '',
      loadImage: () => loadImage(url, shared.signal, imageRequest(options)),
    });
  });
}

function openPixels(pixels: Pixels & { colorSpace?: string }): Raster | Promise<Raster> {
  const { data, width, height, colorSpace = 'srgb' } = pixels;
  const isBytes = /^Uint8(Clamped)?Array$/.test(kindOf(data));
  if (kindOf(pixels) === 'ImageData' && data.length && (colorSpace !== 'srgb' || !isBytes))
    return openDrawable(pixels as ImageData);
  if (!(
    isBytes &&
    Number.isInteger(width) &&
    Number.isInteger(height) &&
    width > 0 &&
    height > 0 &&
    data.length === width * height * 4
  )) {
    throw new PictureError(
      'decode',
      `The pixels are not ${width}×${height}×4 bytes. Give an ImageData whose buffer is still there.`,
    );
  }
  checkPixels(pixels, 'The picture');
  return Raster.ofPixels({ data: new Uint8ClampedArray(data), width, height });
}

async function openDrawable(source: ImageBitmapSource): Promise<Raster> {
  const subject = `The ${kindOf(source)}`;
  const bitmap = await createImageBitmap(source).catch((cause: unknown) => {
    throw new PictureError('decode', `${subject} has no pixels. It may be empty, broken or closed.`, { cause });
  });
  try {
    checkPixels(bitmap, subject);
    checkReadable(bitmap, subject);
  } catch (error) {
    bitmap.close();
    throw error;
  }
  return new Raster(bitmap, bitmap);
}

async function openImageElement(image: HTMLImageElement, steering: Steering): Promise<Raster> {
  // A lazy image that is out of view would never finish.
  if (!image.complete && image.loading !== 'lazy') await imageLoads(image, steering.signal);
  const url = addressOf(image);
  if (!url) throw new PictureError('not-ready', 'The image has no source. Set its src.');
  try {
    return await openDrawable(image);
  } catch (error) {
    if ((error as PictureError).code !== 'decode') throw error;
    // It is lazy, broken, or an SVG without a size. Its address gives the picture, or the reason why not.
    return openAddress(url, { crossOrigin: image.crossOrigin, referrerPolicy: image.referrerPolicy }, steering);
  }
}

/** Loads a source. Pixels and canvases are copied before it returns. The caller must release the raster. */
export async function openSource(source: unknown, options: RequestOptions, steering: Steering): Promise<Raster> {
  const kind = kindOf(source);
  if (kind === 'HTMLImageElement') return openImageElement(source as HTMLImageElement, steering);
  const url = addressOf(source);
  if (url) return openAddress(url, options, steering);
  if (source == null || kind === 'String') throw new PictureError('not-ready', 'There is no picture. Give a source.');
  if (kind === 'Blob' || kind === 'File') {
    const file = source as File;
    return shareLoad(file, options.cache === 'reload', steering, (shared) =>
      openFile(file, file.name ? quote(file.name, LONGEST_NAME) : 'The file', shared),
    );
  }
  if (/^(ImageBitmap|HTMLCanvasElement|OffscreenCanvas)$/.test(kind)) return openDrawable(source as ImageBitmapSource);
  if (typeof source === 'object' && 'data' in source) return openPixels(source as Pixels);
  throw new PictureError(
    'decode',
    `A value of the type ${kind} is no picture. Give a URL, a Blob, an ImageData, an ImageBitmap, a canvas, an image or a Picture.`,
  );
}
