// Weighted sums of rows. Bytes, split rows and pairs take 16-bit whole weights and give 32-bit sums.
// Floats give floats, and doubles give doubles.

import type { Ring } from './ring.js';
import { PAIRS, type Run, type SourceFormat, SPLIT } from './row-formats.js';
import { PAUSE } from './row-stream.js';
import type { Memory } from './scratch.js';
import { pairUp, rowTaps, type Tap } from './taps.js';
import type { Kernels, TableType } from './workspace.js';

/** Taps in one call of a kernel: few enough to pause often. */
const BATCH = 32;

const WEIGHING = {
  bytes: { kernel: 'weighBytes', weightType: 'i16' },
  split: { kernel: 'weighBytes', weightType: 'i16' },
  pairs: { kernel: 'weighPairs', weightType: 'i32' },
  floats: { kernel: 'weighFloats', weightType: 'f32' },
  doubles: { kernel: 'weighDoubles', weightType: 'f64' },
} as const satisfies Record<SourceFormat['name'], { kernel: keyof Kernels; weightType: TableType }>;

/**
 * Sums taps around row `y` into the row `to`, or adds them to it. Taps must be sorted from the top down. Of floats
 * and doubles it can sum only some runs, which must lie at least 8 pixels apart, as the kernels pass a run's end.
 */
export type TapSummer = (
  to: number,
  taps: Tap[],
  y: number,
  add?: boolean,
  runs?: readonly Run[],
) => Generator<typeof PAUSE, void>;

/** Makes a function that sums taps on `rows`, for `length` pixels. Sums of pairs begin at `initialSum`. */
export function tapSummer(
  { workspace, scratch, kernels }: Memory,
  rows: Ring<SourceFormat>,
  length = rows.length,
  initialSum = 0,
): TapSummer {
  const { format, capacity, at } = rows;
  const { size } = format;
  const { kernel, weightType } = WEIGHING[format.name];
  const weigh = kernels[kernel];
  const wholeRow = [{ from: 0, to: format === SPLIT ? 2 * length : length }];
  const addresses = scratch.allocate(Int32Array.BYTES_PER_ELEMENT * BATCH);
  const weights = scratch.allocate(Float64Array.BYTES_PER_ELEMENT * BATCH);
  const addressIndex = addresses >> 2;
  const weightIndex = weights / workspace[weightType].BYTES_PER_ELEMENT;

  /** Fills the kernel's tables with a batch of the taps from `first` on, and gives their number. */
  function loadBatch(taps: Tap[], first: number, y: number): number {
    const end = Math.min(first + BATCH, taps.length);
    let row = 0;
    let next = first;
    // All rows of a batch must be in the ring at once.
    for (; next < end && taps[next].y - taps[first].y < capacity; next++) {
      const tap = taps[next];
      if (next === first || tap.y !== taps[next - 1].y) row = at(y + tap.y);
      workspace.i32[addressIndex + next - first] = row + size * tap.x;
      workspace[weightType][weightIndex + next - first] = tap.weight;
    }
    return next - first;
  }

  return function* (to, taps, y, add = false, runs = wholeRow) {
    let done = 0;
    // The kernel runs even with no taps, to clear the row.
    do {
      if (done > 0) yield PAUSE;
      const count = loadBatch(taps, done, y);
      for (const run of runs) {
        const offset = size * run.from;
        weigh(to + offset, addresses, weights, count, run.to - run.from, +(add || done > 0), offset, initialSum);
      }
      done += count;
    } while (done < taps.length);
  };
}

/**
 * Makes a function that applies `weights` along the row `from`, and writes `length` pixels to the row `to`.
 * Sums of pairs begin at `initialSum`. It takes runs as a `TapSummer` does.
 */
export function rowFilter(
  { scratch, kernels }: Memory,
  format: Exclude<SourceFormat, typeof SPLIT>,
  from: number,
  weights: number[],
  length: number,
  initialSum = 0,
): (to: number, runs?: readonly Run[]) => void {
  const { kernel, weightType } = WEIGHING[format.name];
  const weigh = kernels[kernel];
  const singleTaps = rowTaps(weights);
  const taps = format === PAIRS ? pairUp(singleTaps) : singleTaps;
  const tapAddresses = taps.map((tap) => from + format.size * tap.x);
  const tapWeights = taps.map((tap) => tap.weight);
  const addressTable = scratch.table('i32', tapAddresses);
  const weightTable = scratch.table(weightType, tapWeights);
  const wholeRow = [{ from: 0, to: length }];
  return (to, runs = wholeRow) => {
    for (const run of runs) {
      const offset = format.size * run.from;
      weigh(to + offset, addressTable, weightTable, taps.length, run.to - run.from, 0, offset, initialSum);
    }
  };
}
