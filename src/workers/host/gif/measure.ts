import type { Size } from '../../../base/pixels.js';
import { decodeFile } from '../decode.js';
import { type GifFrame, readScreenSize } from './read-blocks.js';

/**
 * The size of a GIF, which must be the one that it has as a still. Where the first frame does not fit the
 * logical screen, each engine has a rule of its own, so the browser is asked.
 */
export async function measureGif(file: Uint8Array<ArrayBuffer>, first: GifFrame): Promise<Size> {
  const screen = readScreenSize(file);
  if (first.x + first.width <= screen.width && first.y + first.height <= screen.height) return screen;
  const still = await decodeFile(file, undefined, 1);
  still.close();
  return still.size;
}
