// The histograms of a `levels` step, and the stretch that follows from them.

import { total } from '../numbers.js';
import type { Workspace } from '../rows/workspace.js';
import type { OperationOf } from '../step.js';

const COLOURS = [0, 1, 2];
const COUNTS = 3 * 256;
/** The bytes that are counted at a time. They stay in the cache. */
const SLICE_BYTES = 2 ** 17;

/** Gives 256 counts for each colour in turn, and yields after each slice. Clear pixels count only with `countsAll`. */
export function* countLevels(
  data: Uint8ClampedArray,
  countsAll: boolean,
  workspace: Workspace,
): Generator<void, Int32Array> {
  const counts = workspace.allocate(Int32Array.BYTES_PER_ELEMENT * COUNTS);
  const pixels = workspace.allocate(SLICE_BYTES);
  for (let at = 0; at < data.length; at += SLICE_BYTES) {
    const slice = data.subarray(at, at + SLICE_BYTES);
    workspace.u8.set(slice, pixels);
    workspace.kernels.addToHistograms(counts, pixels, slice.length / 4, countsAll ? 0 : 1);
    yield;
  }
  return workspace.i32.slice(counts / 4, counts / 4 + COUNTS);
}

/** The index of the first count that is not used up by dropping that many values from the start. */
function firstLeft(counts: number[], dropped: number): number {
  let seen = 0;
  return counts.findIndex((count) => (seen += count) > dropped);
}

/** The colour matrix that takes each colour's low to 0, and its high to 255. */
export function stretchingMatrix(counts: Int32Array, { clip, isPerColour }: OperationOf<'levels'>): number[] {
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
