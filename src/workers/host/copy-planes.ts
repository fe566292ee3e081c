// A frame's own planes of luma and chroma become RGBA. WebKitGTK gives only those, and draws a frame five times as slowly.

import { type Bytes, recycleBuffer, takeBuffer } from './buffers.js';

/** The shares of red and blue in luma, by the name of the matrix. */
const LUMA_SHARES: Partial<Record<VideoMatrixCoefficients, [red: number, blue: number]>> = {
  bt709: [0.2126, 0.0722],
  bt470bg: [0.299, 0.114],
  smpte170m: [0.299, 0.114],
};
/** The factors are whole numbers in this unit. */
const UNIT = 1 << 16;

/** Whether `copyPlanes` can convert a frame. */
export function hasKnownPlanes({ format, colorSpace }: VideoFrame): boolean {
  return format === 'I420' && colorSpace.matrix! in LUMA_SHARES;
}

/** Each sample of chroma serves its four pixels. */
export async function copyPlanes(frame: VideoFrame, into: Bytes): Promise<void> {
  const { width, height } = frame.visibleRect!;
  const { matrix, fullRange } = frame.colorSpace;
  const [redShare, blueShare] = LUMA_SHARES[matrix!]!;
  const greenShare = 1 - redShare - blueShare;
  const lumaGain = Math.round(fullRange ? UNIT : (UNIT * 255) / 219);
  const chromaGain = fullRange ? 2 * UNIT : (2 * UNIT * 255) / 224;
  const [redByV, blueByU] = [redShare, blueShare].map((share) => Math.round(chromaGain * (1 - share)));
  const greenByV = Math.round((redByV * redShare) / greenShare);
  const greenByU = Math.round((blueByU * blueShare) / greenShare);
  const offset = UNIT / 2 - (fullRange ? 0 : 16 * lumaGain);

  const planes = takeBuffer(into.length);
  const [lumas, us, vs] = await frame.copyTo(planes);
  for (let y = 0, to = 0; y < height; y++) {
    const lumaRow = lumas.offset + y * lumas.stride;
    const uRow = us.offset + (y >> 1) * us.stride;
    const vRow = vs.offset + (y >> 1) * vs.stride;
    for (let x = 0; x < width; x++, to += 4) {
      const luma = lumaGain * planes[lumaRow + x] + offset;
      const u = planes[uRow + (x >> 1)] - 128;
      const v = planes[vRow + (x >> 1)] - 128;
      into[to] = (luma + redByV * v) >> 16;
      into[to + 1] = (luma - greenByU * u - greenByV * v) >> 16;
      into[to + 2] = (luma + blueByU * u) >> 16;
      into[to + 3] = 255;
    }
  }
  recycleBuffer(planes);
}
