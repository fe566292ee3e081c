// The two ways to fill a target: from a picture, and from a producer of blocks.

import { abortable } from '../../base/abort.js';
import { createPacer, type Pacer } from '../../base/pacer.js';
import { PictureError } from '../../base/picture-error.js';
import { openSource } from '../../sources/open-source.js';
import { checkWhole } from '../checks.js';
import { type Block, GrabTarget } from './grab-target.js';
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
export async function grabPicture(given: unknown, target: GrabTarget, signal: AbortSignal): Promise<void> {
  const source = await openSource(given, {}, { signal });
  try {
    target.open(source.size);
    const area = target.clip({ x: 0, y: 0, ...source.size });
    if (!area) return;
    const { data } = await source.render({ output: { pixels: area }, signal });
    const rgba = new DataView(data!.buffer, data!.byteOffset);
    const colourAt = (index: number): number => {
      const colour = rgba.getUint32(4 * index);
      // RGBA becomes ARGB.
      return (colour >>> 8) | (colour << 24);
    };
    await target.put({ ...area, ...layOut(area, {}), colourAt }, createPacer(signal));
  } finally {
    source.close();
  }
}

function readBlock(block: PixelBlock): Block {
  return { ...readPatch(block.pixels, block, 0), x: checkWhole('x', block.x), y: checkWhole('y', block.y) };
}

async function copyBlock(block: Block, pace: Pacer): Promise<Block> {
  const { x, y, width, height } = block;
  const copy = new GrabTarget({ x, y, width, height });
  copy.open(block);
  await copy.put(block, pace);
  return readBlock({ x, y, width, height, pixels: copy.pixels! });
}

/** Calls `use` with each block that is not empty. A failure of the producer, or a bad block, is a `decode` error. */
async function forEachBlock(
  producer: PixelProducer,
  signal: AbortSignal,
  pace: Pacer,
  use: (block: Block) => Promise<void>,
): Promise<void> {
  let blocks: AsyncIterator<PixelBlock> | undefined;
  try {
    blocks = producer[Symbol.asyncIterator]();
    for (;;) {
      const next = await abortable(Promise.resolve(blocks.next()), signal);
      if (next.done) return;
      const block = readBlock(next.value);
      if (block.length) await use(block);
      await pace();
    }
  } catch (cause) {
    // A stalled producer may never answer, so it is told to stop and not waited for.
    new Promise((resolve) => resolve(blocks?.return?.())).catch(() => {});
    if (cause instanceof PictureError) throw cause;
    throw new PictureError('decode', `The producer gave no picture. ${String(cause)}`, { cause });
  }
}

/**
 * Blocks go to the target as they come. Where a side was left out, only the last block tells the
 * picture's size, so until then each is kept as a copy.
 */
export async function grabBlocks(producer: PixelProducer, target: GrabTarget, signal: AbortSignal): Promise<void> {
  const pace = createPacer(signal);
  const { width, height } = target;
  if (width && height) {
    target.open({ width, height });
    return forEachBlock(producer, signal, pace, (block) => target.put(block, pace));
  }

  const size = { width: 0, height: 0 };
  const copies: Block[] = [];
  await forEachBlock(producer, signal, pace, async (block) => {
    copies.push(await copyBlock(block, pace));
    size.width = Math.max(size.width, block.x + block.width);
    size.height = Math.max(size.height, block.y + block.height);
  });
  target.open(size);
  for (const block of copies) await target.put(block, pace);
}
