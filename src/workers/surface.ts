// Canvases that both the page and a worker draw on.

import { PictureError } from '../base/picture-error.js';
import type { Pixels, Size } from '../base/pixels.js';

/** The longest side that the canvas of every device allows. */
export const SAFE_SIDE = 4096;

export type Context = OffscreenCanvasRenderingContext2D;

/** An `OffscreenCanvas` or a canvas element. */
interface Canvas extends Size {
  getContext(type: '2d', settings: { willReadFrequently: boolean }): unknown;
}

/**
 * The 2D context of a canvas. Past a device's limits there is none, or one that draws nothing.
 * It is kept off the GPU: reading is cheap then, and WebKitGTK 2.50 can crash the page when a GPU
 * canvas on show is painted often (WebKit bug 304134).
 */
export function contextOf(canvas: Canvas): Context {
  const { width, height } = canvas;
  const context = canvas.getContext('2d', { willReadFrequently: true }) as Context | null;
  if (context && (Math.max(width, height) <= SAFE_SIDE || drawsAt(context, width - 1, height - 1))) return context;
  throw new PictureError(
    'environment',
    `This browser gives no canvas of ${width}×${height} pixels. Try a smaller picture.`,
  );
}

function drawsAt(context: Context, x: number, y: number): boolean {
  try {
    context.fillRect(x, y, 1, 1);
    const alpha = context.getImageData(x, y, 1, 1).data[3];
    context.clearRect(x, y, 1, 1);
    return alpha > 0;
  } catch {
    return false;
  }
}

export function createSurface({ width, height }: Size): Context {
  return contextOf(new OffscreenCanvas(width, height));
}

export function toImageData({ data, width, height }: Pixels): ImageData {
  return new ImageData(data as Uint8ClampedArray<ArrayBuffer>, width, height);
}
