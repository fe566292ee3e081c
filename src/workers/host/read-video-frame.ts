// A frame of a video becomes pixels.

import type { Pacer } from '../../base/pacer.js';
import type { Pixels } from '../../base/pixels.js';
import { createSurface } from '../surface.js';
import { recycleBuffer, takeBuffer } from './buffers.js';
import { copyVideoFrame } from './copy-frame.js';
import { toDecoded } from './decoded.js';
import { readPixels } from './read-pixels.js';

/** The pixels as the frame is shown. It closes the frame. */
export async function readVideoFrame(frame: VideoFrame, pace: Pacer): Promise<Pixels> {
  const size = { width: frame.displayWidth, height: frame.displayHeight };
  let bitmap: ImageBitmap | undefined;
  try {
    const data = takeBuffer(4 * size.width * size.height);
    if (await copyVideoFrame(frame, data)) return { ...size, data };
    recycleBuffer(data);
    // `createImageBitmap` would squeeze a rotated frame into its unrotated size.
    const surface = createSurface(size);
    surface.drawImage(frame, 0, 0);
    bitmap = surface.canvas.transferToImageBitmap();
    return await readPixels(toDecoded(bitmap), size, pace);
  } finally {
    frame.close();
    bitmap?.close();
  }
}
