// A result as a file, within the limits that are asked for.

import { throwIfAborted } from '../../base/abort.js';
import { PictureError } from '../../base/picture-error.js';
import { longerSide, type Pixels, sameSize, scaleSize, type Size } from '../../base/pixels.js';
import { resizeTo } from '../../engine/plan/shapes.js';
import { plainStep } from '../../engine/step.js';
import type { FileOutput } from '../messages.js';
import { createSurface, toImageData } from '../surface.js';
import { recycleBuffer } from './buffers.js';
import { type FilterContext, filterSteps } from './shared-filter.js';

/** In percent. Below this, a smaller picture looks better than a coarser one. */
const LEAST_QUALITY = 50;
/** The search for a side ends within this share of the longest that fits. */
const SIDE_PRECISION = 0.02;

/** The longest side that a type can hold. Chromium would cut off the rest without a word. */
const LONGEST_SIDES: Record<string, number> = { 'image/webp': 16383, 'image/jpeg': 65500 };

/** Encodes one drawing at any quality. */
type Encoder = (quality: number) => Promise<Blob>;

/**
 * The file for the largest whole number between `low` and `high` that fits, to within `precision` of that number. Neither
 * bound is tried. It halves the range, as a file's length grows with the number.
 */
async function largestFitting(
  [low, high]: [number, number],
  precision: number,
  maxBytes: number,
  encode: (value: number) => Promise<Blob>,
): Promise<Blob | undefined> {
  let best: Blob | undefined;
  while (high - low > Math.max(1, precision * high)) {
    const middle = (low + high) >> 1;
    const file = await encode(middle);
    if (file.size > maxBytes) high = middle;
    else [low, best] = [middle, file];
  }
  return best;
}

/** Draws the pixels at a size, and calls `use` with what encodes that. */
async function withEncoder<Value>(
  source: Pixels,
  size: Size,
  { type, background }: FileOutput,
  context: FilterContext,
  use: (encode: Encoder) => Promise<Value>,
): Promise<Value> {
  const steps = sameSize(source, size) ? [] : [plainStep(resizeTo(source, size))];
  const pixels = await filterSteps(steps, source, { ...context, onProgress() {} });
  const surface = createSurface(size);
  try {
    surface.putImageData(toImageData(pixels), 0, 0);
    if (pixels !== source) recycleBuffer(pixels.data);
    surface.globalCompositeOperation = 'destination-over';
    for (const colour of background ?? []) {
      surface.fillStyle = colour;
      surface.fillRect(0, 0, size.width, size.height);
    }
    return await use((quality) => {
      throwIfAborted(context.signal);
      return surface.canvas.convertToBlob({ type, quality });
    });
  } finally {
    // Safari counts a canvas against its memory limit until it is collected.
    surface.canvas.width = 0;
  }
}

export async function savePixels(pixels: Pixels, output: FileOutput, context: FilterContext): Promise<Blob> {
  const { type, quality, size = pixels, maxBytes = Infinity, needsType } = output;
  const longest = LONGEST_SIDES[type];
  if (longerSide(size) > longest) {
    throw new PictureError(
      'too-large',
      `A file of ${type} has sides of at most ${longest} pixels. Give maxSide, or use image/png.`,
    );
  }
  const least = Math.min(quality, LEAST_QUALITY / 100);

  const atFullSize = await withEncoder(pixels, size, output, context, async (encode) => {
    const file = await encode(quality);
    if (needsType && file.type !== type) {
      throw new PictureError('environment', `This browser cannot write "${type}". Use image/jpeg or image/png.`);
    }
    if (file.size <= maxBytes) return file;
    if (file.type === 'image/png' || quality === least) return undefined;
    const coarsest = await encode(least);
    if (coarsest.size > maxBytes) return undefined;
    const range: [number, number] = [LEAST_QUALITY, Math.round(100 * quality)];
    return (await largestFitting(range, 0, maxBytes, (percent) => encode(percent / 100))) ?? coarsest;
  });
  const file =
    atFullSize ??
    (await largestFitting([0, longerSide(size)], SIDE_PRECISION, maxBytes, (side) =>
      withEncoder(pixels, scaleSize(size, side / longerSide(size)), output, context, (encode) => encode(least)),
    ));
  if (file) return file;
  throw new PictureError(
    'too-large',
    `Not even one pixel fits a file of ${maxBytes} bytes. Raise maxBytes, which counts bytes.`,
  );
}
