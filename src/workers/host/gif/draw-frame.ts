import type { Pixels } from '../../../base/pixels.js';
import type { GifFrame } from './read-blocks.js';

/** The passes in which a frame's rows are stored. */
type Passes = [firstRow: number, step: number][];
const IN_ORDER: Passes = [[0, 1]];
const INTERLACED: Passes = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

/** Draws a frame's palette indexes over the picture, as far as they go. */
export function drawFrame({ data, width, height }: Pixels, frame: GifFrame, indexes: number[]): void {
  const { palette, transparentIndex } = frame;
  const visibleWidth = Math.min(frame.width, width - frame.x);
  let rowStart = 0;
  for (const [firstRow, step] of frame.isInterlaced ? INTERLACED : IN_ORDER) {
    for (let row = firstRow; row < frame.height; row += step, rowStart += frame.width) {
      if (frame.y + row >= height) continue;
      const rowEnd = Math.min(rowStart + visibleWidth, indexes.length);
      for (let from = rowStart, to = 4 * ((frame.y + row) * width + frame.x); from < rowEnd; from++, to += 4) {
        const index = indexes[from];
        if (index === transparentIndex) continue;
        // An index past the palette's end gives black, as in browsers.
        data[to] = palette[3 * index];
        data[to + 1] = palette[3 * index + 1];
        data[to + 2] = palette[3 * index + 2];
        data[to + 3] = 255;
      }
    }
  }
}

/** Makes a frame's area transparent. Browsers ignore the file's background colour. */
export function clearFrame({ data, width, height }: Pixels, frame: GifFrame): void {
  const right = Math.min(frame.x + frame.width, width);
  const bottom = Math.min(frame.y + frame.height, height);
  for (let y = frame.y; y < bottom; y++) data.fill(0, 4 * (y * width + frame.x), 4 * (y * width + right));
}
