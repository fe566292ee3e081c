import { PictureError } from '../base/picture-error.js';
import type { Pixels, Size } from '../base/pixels.js';
import { type Bytes, takeBuffer } from './host/buffers.js';
import type { Pacer } from '../base/pacer.js';

/** The longest side that the canvas of every device allows. */
export const SAFE_SIDE = 4096;
const TILE_PIXELS = 1 << 18;
/** Private windows add noise of a level or two to what is read back. More than this is scrambling. */
const MOST_NOISE = 4;

type Context = OffscreenCanvasRenderingContext2D;

let readBackWorks = false;
/** Firefox gives the context of a canvas that was handed over only once. */
const screenContexts = new WeakMap<OffscreenCanvas, Context>();

/**
 * The 2D context of a canvas. Past a device's limits there is none, or one that draws nothing.
 * It is kept off the GPU: reading is cheap then, and WebKitGTK 2.50 can crash the page when a GPU
 * canvas on show is painted often (WebKit bug 304134).
 */
export function contextOf(canvas: OffscreenCanvas | HTMLCanvasElement): Context {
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
  return new ImageData(data as Bytes, width, height);
}

function checkReadBack(): void {
  if (readBackWorks) return;
  const pattern = new ImageData(8, 8);
  pattern.data.forEach((_, at, data) => (data[at] = at % 4 === 3 ? 255 : (at * 37) % 256));
  const surface = createSurface(pattern);
  surface.putImageData(pattern, 0, 0);
  readBackWorks = surface
    .getImageData(0, 0, 8, 8)
    .data.every((value, at) => Math.abs(value - pattern.data[at]) <= MOST_NOISE);
  if (!readBackWorks) {
    throw new PictureError(
      'environment',
      'The browser scrambles pixels that are read from a canvas. Allow canvas access for this site.',
    );
  }
}

/** Reads a bitmap tile by tile, so that no device's canvas limit applies and no second copy is made. */
export async function readPixels(bitmap: ImageBitmap, pace: Pacer): Promise<Pixels> {
  checkReadBack();
  const { width, height } = bitmap;
  const data = takeBuffer(width * height * 4);
  const tileWidth = Math.min(width, SAFE_SIDE);
  const tileHeight = Math.min(height, SAFE_SIDE, Math.floor(TILE_PIXELS / tileWidth));
  const surface = createSurface({ width: tileWidth, height: tileHeight });
  surface.globalCompositeOperation = 'copy';
  for (let top = 0; top < height; top += tileHeight) {
    for (let left = 0; left < width; left += tileWidth) {
      const columns = Math.min(tileWidth, width - left);
      const rows = Math.min(tileHeight, height - top);
      surface.drawImage(bitmap, left, top, columns, rows, 0, 0, columns, rows);
      const tile = surface.getImageData(0, 0, columns, rows).data;
      for (let row = 0; row < rows; row++) {
        data.set(tile.subarray(row * columns * 4, (row + 1) * columns * 4), ((top + row) * width + left) * 4);
      }
      await pace();
    }
  }
  return { data, width, height };
}

export async function encodePixels(pixels: Pixels, options: ImageEncodeOptions): Promise<Blob> {
  const surface = createSurface(pixels);
  surface.putImageData(toImageData(pixels), 0, 0);
  return surface.canvas.convertToBlob(options);
}

/** Paints a canvas that the page has handed over, and waits for the frame that carries it there. */
export async function paintScreen(canvas: OffscreenCanvas, pixels: Pixels): Promise<void> {
  const context = screenContexts.get(canvas) ?? contextOf(canvas);
  screenContexts.set(canvas, context);
  context.putImageData(toImageData(pixels), 0, 0);
  await new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    // A hidden page gets no frames.
    setTimeout(resolve, 1000);
  });
}
