// The histograms of a `levels` step, and the stretch that follows from them. Vectors cannot count, so this is plain code.

import { total } from '../numbers.js';
import type { OperationOf } from '../step.js';

const COLOURS = [0, 1, 2];

/** Adds pixels to 256 counts for each colour in turn. Clear ones count only with `countsAll`. */
export function countLevels(counts: Uint32Array, data: Uint8ClampedArray, countsAll: boolean): void {
  // Whole pixels are quicker to read than bytes, and a Node Buffer may start at any byte.
  const { buffer, byteOffset } = data.byteOffset % 4 ? data.slice() : data;
  const pixels = new Int32Array(buffer, byteOffset, data.length / 4);
  const forcedBits = countsAll ? -1 : 0;
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    if (!((pixel | forcedBits) >> 24)) continue;
    counts[pixel & 255]++;
    counts[256 + ((pixel >> 8) & 255)]++;
    counts[512 + ((pixel >> 16) & 255)]++;
  }
}

/** The index of the first count that is not used up by dropping that many values from the start. */
function firstLeft(counts: number[], dropped: number): number {
  let seen = 0;
  return counts.findIndex((count) => (seen += count) > dropped);
}

/** The colour matrix that takes each colour's low to 0, and its high to 255. */
export function stretchingMatrix(counts: Uint32Array, { clip, isPerColour }: OperationOf<'levels'>): number[] {
  const rows = COLOURS.flatMap((colour) => {
    const counted = isPerColour ? [colour] : COLOURS;
    const histogram = Array.from({ length: 256 }, (_, level) => total(counted.map((one) => counts[256 * one + level])));
    // The tolerance keeps 29% of 100 from counting as less than 29.
    const dropped = Math.floor(clip * total(histogram) + 1e-6);
    const low = firstLeft(histogram, dropped);
    const span = low < 0 ? 0 : 255 - firstLeft(histogram.reverse(), dropped) - low;
    const [slope, offset] = span > 0 ? [255 / span, -low / span] : [1, 0];
    return [...COLOURS.map((other) => (other === colour ? slope : 0)), 0, offset];
  });
  return [...rows, 0, 0, 0, 1, 0];
}
