// The forms in which a result leaves the worker.

import { copyPaced, type Pacer } from '../../base/pacer.js';
import type { Area, Pixels } from '../../base/pixels.js';
import { type Context, contextOf, toImageData } from '../surface.js';
import { type Bytes, takeBuffer } from './buffers.js';

/** A hidden page gets no animation frames, so the wait for one ends after this long. */
const LONGEST_FRAME_WAIT_MS = 1000;

/** Firefox gives the context of a transferred canvas only once. */
const contexts = new WeakMap<OffscreenCanvas, Context>();

export async function copyArea({ data, width }: Pixels, area: Area, pace: Pacer): Promise<Bytes> {
  const rowBytes = area.width * 4;
  const copy = takeBuffer(rowBytes * area.height);
  for (let row = 0; row < area.height; row++) {
    const start = ((area.y + row) * width + area.x) * 4;
    await copyPaced(data.subarray(start, start + rowBytes), copy.subarray(row * rowBytes), pace);
  }
  return copy;
}

/** Paints a canvas that the page has transferred. */
export function paintCanvas(canvas: OffscreenCanvas, pixels: Pixels): void {
  const context = contexts.get(canvas) ?? contextOf(canvas);
  contexts.set(canvas, context);
  context.putImageData(toImageData(pixels), 0, 0);
}

/** Frees a transferred canvas, long before it would be collected. The page holds its last painting until another comes. */
export function emptyCanvas(canvas: OffscreenCanvas): void {
  Object.assign(canvas, { width: 1, height: 1 });
  contexts.get(canvas)?.fillRect(0, 0, 1, 1);
}

/** Resolves after the animation frame that shows a painting on the page. */
export function paintingShown(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_FRAME_WAIT_MS);
  });
}
