// JPEGs through `ImageDecoder`, which needs no Blob and can skip the detail that would not be shown.

import { sameSize, type Size } from '../../base/pixels.js';
import type { FileBytes, JpegLayout } from '../messages.js';
import { createDecoder } from './create-decoder.js';
import { type Decoded, toDecoded } from './decoded.js';

/** libjpeg has fast code for these. They are also the steps in which a browser reduces an `<img>`. */
const REDUCTIONS = [8, 4, 2];
/** Below this side, a decoder cannot tell from the size asked for which reduction is meant. */
const LEAST_SIDE = 32;
/** After this long a decoder learns that no more bytes come, so that a file which ends early fails. */
const STREAM_OPEN_MS = 100;
const END_OF_IMAGE = 0xd9;
/** The orientations that put the file's first column on the right, and its first row at the bottom. */
const STARTS_RIGHT = [2, 3, 6, 7];
const STARTS_BELOW = [3, 4, 7, 8];

function canDecode({ orientation }: JpegLayout): boolean {
  if (typeof ImageDecoder === 'undefined') return false;
  // A frame without this property may lie on its side, with nothing to show it.
  return orientation === 1 || 'rotation' in VideoFrame.prototype;
}

/** How many times smaller a JPEG can be decoded, each way, and still have all the pixels of this size. */
export function reductionFor(jpeg: JpegLayout | undefined, size: Size | undefined): number {
  if (!jpeg || !size || !canDecode(jpeg) || Math.min(jpeg.width, jpeg.height) < LEAST_SIDE) return 1;
  const most = Math.min(jpeg.width / size.width, jpeg.height / size.height);
  return REDUCTIONS.find((reduction) => reduction <= most) ?? 1;
}

/**
 * Whether the file has its end marker, which a phone may follow with a clip. A marker in the first half
 * can be a thumbnail's. Firefox fills the rest of a file that ends early differently when it decodes it small.
 */
function hasEnd(bytes: Uint8Array): boolean {
  for (let at = bytes.length - 1; at > bytes.length / 2; at--) {
    if (bytes[at] === END_OF_IMAGE && bytes[at - 1] === 0xff) return true;
  }
  return false;
}

/** A stream of these bytes that stays open for a moment, or until `end` is called. */
function openStream(bytes: Uint8Array): { readable: ReadableStream<Uint8Array>; end: () => void } {
  let timer: number;
  const end = (): void => clearTimeout(timer);
  const readable = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(bytes);
      timer = setTimeout(() => controller.close(), STREAM_OPEN_MS);
    },
    cancel: end,
  });
  return { readable, end };
}

async function decodeToBitmap(file: FileBytes, desired: Size | undefined): Promise<ImageBitmap | undefined> {
  const bytes = file instanceof Blob ? new Uint8Array(await file.arrayBuffer()) : file;
  if (!hasEnd(bytes)) return undefined;
  // Once Chromium has all of a JPEG, it gives YUV at full size, which converts to other colours than in <img>.
  // From a stream that is still open it gives RGB, without waiting for the end.
  const stream = desired ? undefined : openStream(bytes);
  const decoder = createDecoder({
    type: 'image/jpeg',
    data: stream?.readable ?? bytes,
    desiredWidth: desired?.width,
    desiredHeight: desired?.height,
  });
  let frame: VideoFrame | undefined;
  try {
    frame = (await decoder.decode()).image;
    return /^(RGB|BGR)/.test(frame.format ?? '') ? await createImageBitmap(frame) : undefined;
  } finally {
    stream?.end();
    frame?.close();
    decoder.close();
  }
}

/** Nothing where this way fails or gives something unexpected, so that the file is decoded in the ordinary way. */
export async function decodeJpeg(file: FileBytes, jpeg: JpegLayout, reduction: number): Promise<Decoded | undefined> {
  // Turning a frame upright copies it, which is worth it only for a small one.
  if (!canDecode(jpeg) || (reduction === 1 && jpeg.orientation !== 1)) return undefined;
  const size = { width: jpeg.width, height: jpeg.height };
  const exact = { width: size.width / reduction, height: size.height / reduction };
  const roundedUp = { width: Math.ceil(exact.width), height: Math.ceil(exact.height) };
  // Asking for a pixel more tells a decoder that reduces in steps from one that stretches to any size.
  const desired = reduction > 1 ? { width: roundedUp.width + 1, height: roundedUp.height + 1 } : undefined;
  const bitmap = await decodeToBitmap(file, desired).catch(() => undefined);
  if (!bitmap) return undefined;
  if (sameSize(bitmap, size) || sameSize(bitmap, desired ?? size)) return toDecoded(bitmap, size);
  if (sameSize(bitmap, roundedUp)) {
    // The picture fills only part of the file's last column and row.
    const x = STARTS_RIGHT.includes(jpeg.orientation) ? roundedUp.width - exact.width : 0;
    const y = STARTS_BELOW.includes(jpeg.orientation) ? roundedUp.height - exact.height : 0;
    return toDecoded(bitmap, size, { x, y, ...exact });
  }
  bitmap.close();
  return undefined;
}
