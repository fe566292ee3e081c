// The two ways to fill a target: from a picture, and from a producer of blocks.

import { PictureError } from '../../base/picture-error.js';
import { abortable } from '../../base/failure.js';
import { createPacer } from '../../base/pacer.js';
import { checkWhole } from '../checks.js';
import { type Block, GrabTarget } from './grab-target.js';
import { openLayer } from '../layer.js';
import { layOut, type MakeImageOptions, readPatch } from './pixel-array.js';

/** A rectangle of a picture, in the form that `makeImage` takes. */
export interface PixelBlock extends MakeImageOptions {
  x: number;
  y: number;
  pixels: ArrayLike<number>;
}

/** Gives a picture in blocks, in any order. It may fill the same array again for each. */
export type PixelProducer = AsyncIterable<PixelBlock>;

export function isProducer(source: unknown): source is PixelProducer {
  return !!(source as Partial<PixelProducer> | null)?.[Symbol.asyncIterator];
}

/** Only the rectangle comes from the worker, and it never passes through a canvas on the page. */
export async function grabPicture(source: unknown, target: GrabTarget, signal: AbortSignal): Promise<void> {
  const { raster, size } = await openLayer(source, {}, { signal });
  try {
    target.open(size);
    const area = target.clip({ x: 0, y: 0, ...size });
    if (!area) return;
    const { data } = await raster.render({ size, output: { pixels: area }, signal });
    const rgba = new DataView(data!.buffer, data!.byteOffset);
    const colourAt = (index: number): number => (rgba.getUint32(4 * index) >>> 8) | (data![4 * index + 3] << 24);
    await target.put({ ...area, ...layOut(area, {}), colourAt }, createPacer(signal));
  } finally {
    raster.release();
  }
}

function readBlock(block: PixelBlock): Block {
  return { ...readPatch(block.pixels, block, 0), x: checkWhole('x', block.x), y: checkWhole('y', block.y) };
}

/**
 * Blocks go to the target as they come. Where a side was left out, only the last block tells the
 * picture's size, so until then each is kept as a copy.
 */
export async function grabBlocks(producer: PixelProducer, target: GrabTarget, signal: AbortSignal): Promise<void> {
  const pace = createPacer(signal);
  const size = { width: 0, height: 0 };
  const isSized = target.width && target.height;
  const kept: Block[] = [];
  let blocks: AsyncIterator<PixelBlock> | undefined;
  if (isSized) target.open(size);
  try {
    blocks = producer[Symbol.asyncIterator]();
    for (let next; !(next = await abortable(Promise.resolve(blocks.next()), signal)).done; await pace()) {
      const block = readBlock(next.value);
      const { x, y, width, height } = block;
      if (!block.length) continue;
      const into = isSized ? target : new GrabTarget({ x, y, width, height });
      if (!isSized) into.open(size);
      await into.put(block, pace);
      if (!isSized) kept.push(readBlock({ x, y, width, height, pixels: into.pixels! }));
      size.width = Math.max(size.width, x + width);
      size.height = Math.max(size.height, y + height);
    }
  } catch (cause) {
    // A stalled producer may never answer, so it is told to stop and not waited for.
    new Promise((resolve) => resolve(blocks?.return?.())).catch(() => {});
    throw cause instanceof PictureError
      ? cause
      : new PictureError('decode', `The producer gave no picture. ${String(cause)}`, { cause });
  }
  if (!isSized) target.open(size);
  for (const block of kept) await target.put(block, pace);
}
