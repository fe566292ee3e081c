// Reduces some whole rows of a picture to one row, in which each pixel is the mean of a block. A pixel is one 32-bit word.

import type { Workspace } from '../rows/workspace.js';

/** Up to this many levels add up within 16 bits, so that one addition serves two channels. */
const MOST_PACKED = 257;

/** An RGB word of three sums times a factor, each rounded. */
function packColour(red: number, green: number, blue: number, factor: number): number {
  return (red * factor + 0.5) | ((green * factor + 0.5) << 8) | ((blue * factor + 0.5) << 16);
}

/** The mean of the columns from `left` up to `right`, with the colours weighted by alpha. */
function weightedMean(rows: Int32Array, width: number, left: number, right: number): number {
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;
  for (let start = 0; start < rows.length; start += width) {
    for (let at = start + left; at < start + right; at++) {
      const pixel = rows[at];
      const weight = pixel >>> 24;
      red += weight * (pixel & 255);
      green += weight * ((pixel >> 8) & 255);
      blue += weight * ((pixel >> 16) & 255);
      alpha += weight;
    }
  }
  const count = ((right - left) * rows.length) / width;
  return alpha && packColour(red, green, blue, 1 / alpha) | ((alpha / count + 0.5) << 24);
}

/** Takes blocks of any kind. A small, opaque block needs no weights. */
function scalarMeans(rows: Int32Array, width: number, borders: Int32Array, into: Int32Array): void {
  const { length } = rows;
  const height = (length / width) | 0;
  for (let block = 0; block < into.length; block++) {
    const left = borders[block];
    const right = borders[block + 1];
    const count = (right - left) * height;
    let redAndBlue = 0;
    let greenAndAlpha = 0;
    for (let start = 0; start < length && count <= MOST_PACKED; start += width) {
      for (let at = start + left; at < start + right; at++) {
        redAndBlue = (redAndBlue + (rows[at] & 0xff00ff)) | 0;
        greenAndAlpha = (greenAndAlpha + ((rows[at] >> 8) & 0xff00ff)) | 0;
      }
    }
    into[block] =
      greenAndAlpha >>> 16 === 255 * count
        ? packColour(redAndBlue & 0xffff, greenAndAlpha & 0xffff, redAndBlue >>> 16, 1 / count) | (255 << 24)
        : weightedMean(rows, width, left, right);
  }
}

/** Takes only small opaque blocks, and says whether all were such. */
function simdMeans(
  rows: Int32Array,
  width: number,
  borders: Int32Array,
  into: Int32Array,
  workspace: Workspace,
): boolean {
  // This also bounds the rows that are copied into the workspace.
  if (!workspace.shortcuts || rows.length > MOST_PACKED * into.length) return false;
  const [from, table, to] = [rows, borders, into].map(({ byteLength }) => workspace.allocate(byteLength));
  const { i32 } = workspace;
  i32.set(rows, from / 4);
  i32.set(borders, table / 4);
  if (!workspace.shortcuts.opaqueBlockMeans(to, from, width, rows.length / width, table, into.length)) return false;
  into.set(i32.subarray(to / 4, to / 4 + into.length));
  return true;
}

/** Writes the mean of each block to `into`. `borders` holds the column at which each starts, and last the rows' width. */
export function blockMeans(rows: Int32Array, borders: Int32Array, into: Int32Array, workspace: Workspace): void {
  const width = borders[into.length];
  if (!simdMeans(rows, width, borders, into, workspace)) scalarMeans(rows, width, borders, into);
}
