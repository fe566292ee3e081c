// Each kind of still or animation that a user may give becomes a stored image.

import { classNameOf } from '../../base/class-name.js';
import { decodeMistake } from '../../base/mistake.js';
import { PictureError } from '../../base/picture-error.js';
import { fitsItsSize, isBytes, type Pixels } from '../../base/pixels.js';
import { isVideoFrame } from '../../workers/messages.js';
import { addressOf, quoteName } from '../fetch/address.js';
import { type RequestOptions, sendsCredentials } from '../fetch/download.js';
import { checkReadable, imageLoads, isSvgImage } from './image-element.js';
import { checkPixels } from '../limits.js';
import { loadAddress } from '../fetch/load-address.js';
import { openFile, type OpenWork } from './open-file.js';
import { shareLoad } from '../store/shared-load.js';
import { StoredImage } from '../store/stored-image.js';
import { takeStill } from '../video/feed.js';
import { isVideo, type Video } from '../video/media.js';

/** An address, a file, pixels, or something that the browser has decoded. */
export type PlainSource =
  | string
  | URL
  | Blob
  | ImageData
  | Pixels
  | ImageBitmap
  | HTMLCanvasElement
  | OffscreenCanvas
  | HTMLImageElement
  | Video
  | VideoFrame;

const DRAWABLE_KINDS = ['ImageBitmap', 'HTMLCanvasElement', 'OffscreenCanvas'];

/** The end of an address that was made of an object, as by `src = stream`. */
const OBJECT_AS_TEXT = /\[object(?: |%20)(\w+)\]$/;

async function openAddress(url: string, options: RequestOptions, work: OpenWork): Promise<StoredImage> {
  const type = url.endsWith(']') && OBJECT_AS_TEXT.exec(url)?.[1];
  if (type) throw decodeMistake(`A value of the type ${type} is no address. Set src to text, or give it as srcObject.`);
  const key = `${sendsCredentials(options)} ${url}`;
  return shareLoad(key, options.cache === 'reload', work, (shared) =>
    loadAddress(url, options, { ...work, ...shared }),
  );
}

function openBlob(file: Blob & { name?: string }, options: RequestOptions, work: OpenWork): Promise<StoredImage> {
  const subject = file.name ? quoteName(file.name) : 'The file';
  // The file may come from another window, where `Blob` is another class.
  const open = (shared: OpenWork): Promise<StoredImage> => openFile(new Blob([file]), subject, { ...work, ...shared });
  return shareLoad(file, options.cache === 'reload', work, open);
}

function openPixels(pixels: Pixels & { colorSpace?: string }): StoredImage | Promise<StoredImage> {
  const { data, width, height, colorSpace = 'srgb' } = pixels;
  const needsConversion = colorSpace !== 'srgb' || !isBytes(data);
  if (classNameOf(pixels) === 'ImageData' && data.length && needsConversion) return openDrawable(pixels as ImageData);

  if (!isBytes(data) || !fitsItsSize(pixels)) {
    throw new PictureError(
      'decode',
      `The pixels are not ${width}×${height}×4 bytes. Give an ImageData whose buffer is still there.`,
    );
  }
  checkPixels(pixels, 'The picture');
  return StoredImage.ofPixels({ data: new Uint8ClampedArray(data), width, height });
}

async function openDrawable(source: ImageBitmapSource): Promise<StoredImage> {
  const subject = `The ${classNameOf(source)}`;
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
  return new StoredImage(bitmap, bitmap);
}

async function openImageElement(image: HTMLImageElement, work: OpenWork): Promise<StoredImage> {
  // A lazy image that is out of view would never finish.
  if (!image.complete && image.loading !== 'lazy') await imageLoads(image, work.signal);
  const url = addressOf(image);
  if (!url) throw new PictureError('not-ready', 'The image has no source. Set its src.');
  const openItsAddress = (): Promise<StoredImage> =>
    openAddress(url, { crossOrigin: image.crossOrigin, referrerPolicy: image.referrerPolicy }, work);
  // From its file, an SVG is sharp at any size. If that has gone, the image still has its pixels.
  if (isSvgImage(image)) {
    return openItsAddress().catch((error: unknown) =>
      openDrawable(image).catch(() => Promise.reject(error as PictureError)),
    );
  }
  try {
    return await openDrawable(image);
  } catch (error) {
    if ((error as PictureError).code !== 'decode') throw error;
    // It is lazy or broken. Its address gives the picture, or the reason why not.
    return openItsAddress();
  }
}

/** Pixels and canvases are copied before this returns. The caller must release the image. */
export async function openImage(given: unknown, options: RequestOptions, work: OpenWork): Promise<StoredImage> {
  const kind = classNameOf(given);
  if (kind === 'HTMLImageElement') return openImageElement(given as HTMLImageElement, work);
  if (isVideo(given) || isVideoFrame(given)) return takeStill(given, work.signal);
  const url = addressOf(given);
  if (url) return openAddress(url, options, work);
  if (given == null || kind === 'String') throw new PictureError('not-ready', 'There is no picture. Give a source.');
  if (kind === 'Blob' || kind === 'File') return openBlob(given as Blob, options, work);
  if (DRAWABLE_KINDS.includes(kind)) return openDrawable(given as ImageBitmapSource);
  if (typeof given === 'object' && 'data' in given) return openPixels(given as Pixels);
  if (kind === 'Promise') throw decodeMistake('A Promise is no picture. Await it, and give its value.');
  throw decodeMistake(
    `A value of the type ${kind} is no picture. Give a URL, a Blob, an ImageData, an ImageBitmap, a canvas, an image, a video, a MediaStream or a Picture.`,
  );
}
