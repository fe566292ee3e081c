// A frame of a video becomes pixels. A copy is several times as quick as any drawing of the frame itself, which
// takes fresh memory each time. So even one that has to be turned or scaled is copied first.

import { type Pixels, sameSize, type Size } from '../../base/pixels.js';
import { quarterTurn } from '../../engine/plan/shapes.js';
import { runSteps } from '../../engine/run/run-steps.js';
import { plainStep } from '../../engine/step.js';
import { checkReadBack } from '../read-back.js';
import { type Context, createSurface, toImageData } from '../surface.js';
import { recycleBuffer, takeBuffer } from './buffers.js';
import { copyAsRgba, type OrientedFrame } from './copy-frame.js';
import { copyPlanes, hasKnownPlanes } from './copy-planes.js';

/** Kept from frame to frame. */
const surfaces: { copied?: Context; scaled?: Context } = {};

function surfaceFor(use: keyof typeof surfaces, size: Size): Context {
  const kept = surfaces[use];
  return kept && sameSize(kept.canvas, size) && !kept.isContextLost?.() ? kept : (surfaces[use] = createSurface(size));
}

/** The frame's own pixels, which need not be square. Nothing where the browser cannot copy them. */
async function copyUpright(frame: OrientedFrame): Promise<Pixels | undefined> {
  const { width, height } = frame.visibleRect!;
  const stored = { data: takeBuffer(4 * width * height), width, height };
  if (!(await copyAsRgba(frame, stored.data).catch(() => false))) {
    if (!hasKnownPlanes(frame)) return undefined;
    await copyPlanes(frame, stored.data);
  }
  if (!frame.rotation && !frame.flip) return stored;
  // A canvas without a GPU takes ten times as long to turn a frame.
  const turn = plainStep(quarterTurn((frame.rotation ?? 0) / 90, !!frame.flip));
  const upright = runSteps([turn], stored, takeBuffer(stored.data.length));
  recycleBuffer(stored.data);
  return upright;
}

function toCanvas(pixels: Pixels): OffscreenCanvas {
  const surface = surfaceFor('copied', pixels);
  surface.putImageData(toImageData(pixels), 0, 0);
  recycleBuffer(pixels.data);
  return surface.canvas;
}

/** The frame's pixels as it is shown, by default at its own size. */
export async function readVideoFrame(frame: VideoFrame, wanted?: Size): Promise<Pixels> {
  const { width, height } = wanted ?? { width: frame.displayWidth, height: frame.displayHeight };
  const copied = await copyUpright(frame);
  if (copied && sameSize(copied, { width, height })) return copied;

  checkReadBack();
  const surface = surfaceFor('scaled', { width, height });
  Object.assign(surface, { globalCompositeOperation: 'copy', imageSmoothingQuality: 'medium' });
  surface.drawImage(copied ? toCanvas(copied) : frame, 0, 0, width, height);
  return { data: surface.getImageData(0, 0, width, height).data, width, height };
}
