// The quickest way from a `VideoFrame` or a bitmap to its pixels: one copy, with no canvas.

import type { Pacer } from '../../base/pacer.js';
import type { Bytes } from './buffers.js';

export type OrientedFrame = VideoFrame & { rotation?: number; flip?: boolean };

const AS_RGBA: VideoFrameCopyToOptions = { format: 'RGBA' };
/** Translucent pixels would be rounded otherwise than by a canvas. */
const OPAQUE_FORMATS = ['BGRX', 'RGBX'];
/** A canvas may map high dynamic range to other levels. */
const HDR_TRANSFERS = ['pq', 'hlg'];

const SLICE_PIXELS = 1 << 16;

let converts: Promise<boolean> | undefined;

/** Whether a frame gives RGBA when asked to. WebKitGTK silently keeps the frame's own format. */
async function testConversion(): Promise<boolean> {
  const frame = new VideoFrame(Uint8Array.of(30, 20, 10, 255), {
    format: 'BGRX',
    codedWidth: 1,
    codedHeight: 1,
    timestamp: 0,
  });
  const pixel = new Uint8Array(4);
  await frame.copyTo(pixel, AS_RGBA).finally(() => frame.close());
  return pixel.join() === '10,20,30,255';
}

function swapWords(words: Int32Array): void {
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    words[at] = 0xff000000 | ((word & 0xff) << 16) | (word & 0xff00) | ((word >> 16) & 0xff);
  }
}

/** Turns BGRX into opaque RGBA. */
async function swapRedAndBlue(bytes: Bytes, pace: Pacer): Promise<void> {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  for (let at = 0; at < words.length; at += SLICE_PIXELS) {
    swapWords(words.subarray(at, at + SLICE_PIXELS));
    await pace();
  }
}

/** A copy ignores orientation, and a browser without these properties may hide one. */
function isUpright(frame: OrientedFrame): boolean {
  return frame.rotation === 0 && frame.flip === false;
}

/** Has the browser convert a frame's pixels, if it can. Says whether it did. */
export async function copyAsRgba(frame: VideoFrame, into: Bytes): Promise<boolean> {
  if (!(await (converts ??= testConversion()))) return false;
  await frame.copyTo(into, AS_RGBA);
  return true;
}

/** Copies a bitmap's pixels, but only where they will be the very bytes that a canvas gives. Says whether it did. */
export async function copyBitmap(bitmap: ImageBitmap, into: Bytes, pace: Pacer): Promise<boolean> {
  let frame: VideoFrame | undefined;
  try {
    if (!('rotation' in VideoFrame.prototype)) return false;
    frame = new VideoFrame(bitmap, { timestamp: 0 });
    const { primaries, transfer } = frame.colorSpace;
    const isPlain = OPAQUE_FORMATS.includes(frame.format!) && !HDR_TRANSFERS.includes(transfer!);
    if (!isPlain || !isUpright(frame) || frame.allocationSize() !== into.length) return false;
    // Where only the order of the bytes has to change, that is quicker than the browser's conversion.
    if (frame.format === 'BGRX' && primaries === 'bt709' && transfer === 'iec61966-2-1') {
      await frame.copyTo(into);
      await swapRedAndBlue(into, pace);
      return true;
    }
    return await copyAsRgba(frame, into);
  } catch {
    // There is no VideoFrame, or none of this size. If the work was stopped, the other way finds that out.
    return false;
  } finally {
    frame?.close();
  }
}
