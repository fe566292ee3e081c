import { PictureError } from '../engine/picture-error.js';
import type { Size } from '../engine/pixels.js';
import type { Animation } from './messages.js';

/** Without this, Chromium applies a PNG's gamma after premultiplying, and differs from `<img>`. */
const OPTIONS: ImageBitmapOptions = { premultiplyAlpha: 'none' };

function refuse(cause: unknown): never {
  throw new PictureError('decode', 'The browser cannot decode this file. It may be damaged.', { cause });
}

export function decodeFile(file: Blob): Promise<ImageBitmap> {
  return createImageBitmap(file, OPTIONS).catch(refuse);
}

/** A new bitmap of this size. */
export async function scaleBitmap(bitmap: ImageBitmap, size: Size): Promise<ImageBitmap> {
  // Some browsers sample only the nearest pixels, which turns fine patterns into moiré. Halving averages them all.
  const resizeWidth = Math.max(size.width, Math.ceil(bitmap.width / 2));
  const resizeHeight = Math.max(size.height, Math.ceil(bitmap.height / 2));
  const scaled = await createImageBitmap(bitmap, { resizeWidth, resizeHeight, resizeQuality: 'medium' });
  if (resizeWidth === size.width && resizeHeight === size.height) return scaled;
  return scaleBitmap(scaled, size).finally(() => scaled.close());
}

/** A decoder of the frames of a file, where the browser has one. */
export async function openFrames(file: Blob): Promise<ImageDecoder | undefined> {
  if (typeof ImageDecoder === 'undefined' || !(await ImageDecoder.isTypeSupported(file.type))) return undefined;
  return new ImageDecoder({ data: await file.arrayBuffer(), type: file.type });
}

/** As in `<img>`, a frame that asks for 10 ms or less stays for 100. */
function delayOf(frame: VideoFrame): number {
  const delay = (frame.duration ?? 0) / 1000;
  return delay > 10 ? delay : 100;
}

export async function decodeFrame(decoder: ImageDecoder, frameIndex: number): Promise<{ bitmap: ImageBitmap; delay: number }> {
  const { image } = await decoder.decode({ frameIndex }).catch(refuse);
  try {
    return { bitmap: await createImageBitmap(image), delay: delayOf(image) };
  } finally {
    image.close();
  }
}

/** How a file moves. Nothing for a still one, or one whose frames cannot be read. */
export async function readAnimation(decoder: ImageDecoder): Promise<Animation | undefined> {
  try {
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const { image } = await decoder.decode();
    const delay = delayOf(image);
    image.close();
    const track = decoder.tracks.selectedTrack;
    return track && track.frameCount > 1 ? { frames: track.frameCount, repetitions: track.repetitionCount, delay } : undefined;
  } catch {
    return undefined;
  }
}
