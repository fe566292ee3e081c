import type { Views } from './views.js';

/** 1 if every pixel of a row of bytes has alpha 255, else 0. */
export function isOpaque({ u8 }: Views, row: number, length: number): number {
  for (let x = 0; x < length; x++) if (u8[row + 4 * x + 3] < 255) return 0;
  return 1;
}

/**
 * `marks` has two numbers for each block of 32 pixels. The first is set to `mark` unless the block is opaque, and the
 * second unless it is clear. The last block ends with the row, so it may overlap the one before.
 * It gives 1 if any block is opaque or clear, else 0.
 */
export function markBlocks({ u8, i32 }: Views, marks: number, row: number, length: number, mark: number): number {
  let hasPlainBlock = 0;
  for (let block = 0; 32 * block < length; block++) {
    let alphas = 0;
    for (let x = 0; x < 32; x++) alphas += u8[row + 4 * (Math.min(32 * block, length - 32) + x) + 3];
    if (alphas < 32 * 255) i32[(marks >> 2) + 2 * block] = mark;
    if (alphas > 0) i32[(marks >> 2) + 2 * block + 1] = mark;
    if (alphas % (32 * 255) === 0) hasPlainBlock = 1;
  }
  return hasPlainBlock;
}

/** Copies pixels of bytes to a place that lies apart from them. */
export function copy({ u8 }: Views, to: number, from: number, length: number): void {
  u8.copyWithin(to, from, from + 4 * length);
}

/** Takes the `kept` bits of each pixel from `original`, and sets the `forced` ones. */
export function merge(
  { i32 }: Views,
  row: number,
  original: number,
  length: number,
  kept: number,
  forced: number,
): void {
  row >>= 2;
  original >>= 2;
  for (let x = 0; x < length; x++) i32[row + x] = (i32[row + x] & ~kept) | (i32[original + x] & kept) | forced;
}

/** Copies pixels of `size` bytes within a row. `moves` holds the byte offsets to and from which each goes. */
export function move({ u8, i32 }: Views, row: number, moves: number, count: number, size: number): void {
  for (let i = 0; i < count; i++) {
    const to = row + i32[(moves >> 2) + 2 * i];
    const from = row + i32[(moves >> 2) + 2 * i + 1];
    for (let byte = 0; byte < size; byte++) u8[to + byte] = u8[from + byte];
  }
}

/** Copies the pixels of a row in the opposite order. */
export function reverse(views: Views, to: number, from: number, length: number): void {
  gather(views, to, from + 4 * (length - 1), -1, length);
}

/** Makes a row of pixels that lie `stride` pixels apart. */
export function gather({ i32 }: Views, to: number, from: number, stride: number, length: number): void {
  for (let x = 0; x < length; x++) i32[(to >> 2) + x] = i32[(from >> 2) + stride * x];
}
