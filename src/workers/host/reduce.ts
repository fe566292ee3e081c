import type { Pacer } from '../../base/pacer.js';
import type { Pixels, Size } from '../../base/pixels.js';
import { releaseWorkspace, takeWorkspace } from '../../engine/run/backend.js';
import { blockMeans } from '../../engine/run/block-means.js';
import { type Bytes, takeBuffer } from './buffers.js';

/** Where the block with that index starts, along a side that is cut into `parts` nearly equal blocks. */
function blockStart(index: number, side: number, parts: number): number {
  return Math.round((index * side) / parts);
}

/** Some rows of a picture, with a word for each pixel. */
function wordsOf({ data, width }: Pixels, top: number, bottom: number): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset + 4 * width * top, width * (bottom - top));
}

/**
 * A result at a smaller size, each pixel the mean of its block. Its rows are made as those of the result are
 * finished, while these are still in the processor's cache. Unlike a canvas, this needs no copy of the large picture.
 */
export class ReducedCopy {
  readonly #copy: Pixels & { data: Bytes };
  readonly #isRowMade: Uint8Array;
  /** The result's column at which each block starts, and last its width. */
  #columns: Int32Array | undefined;

  /** Neither side of `size` may be longer than the result's. */
  constructor(size: Size) {
    this.#copy = { ...size, data: takeBuffer(4 * size.width * size.height) };
    this.#isRowMade = new Uint8Array(size.height);
  }

  /** Follows a band of the result that starts at row `top`. Call what it returns with the count of its finished rows. */
  follow(result: Pixels, top: number): (rows: number) => void {
    let row = 0;
    while (this.#blockTop(result, row) < top) row++;
    return (rows) => {
      while (this.#blockTop(result, row + 1) <= top + rows) this.#makeRow(result, row++);
    };
  }

  /** Makes the rows that are left, such as those whose blocks span two bands, and gives the copy's bytes. */
  async finish(result: Pixels, pace: Pacer): Promise<Bytes> {
    for (let row = 0; row < this.#copy.height; row++) {
      if (this.#isRowMade[row]) continue;
      this.#makeRow(result, row);
      await pace();
    }
    return this.#copy.data;
  }

  #blockTop({ height }: Size, row: number): number {
    return blockStart(row, height, this.#copy.height);
  }

  #makeRow(result: Pixels, row: number): void {
    const { width } = this.#copy;
    this.#columns ??= Int32Array.from({ length: width + 1 }, (_, column) => blockStart(column, result.width, width));
    const rows = wordsOf(result, this.#blockTop(result, row), this.#blockTop(result, row + 1));
    const workspace = takeWorkspace();
    blockMeans(rows, this.#columns, wordsOf(this.#copy, row, row + 1), workspace);
    releaseWorkspace(workspace);
    this.#isRowMade[row] = 1;
  }
}
