import { BYTES, type Pass, type Rows, WIDE } from './pass.js';
import type { Ring } from './ring.js';

/** A weight on the pixel that lies `x` to the right and `y` down. */
export type Tap = [x: number, y: number, weight: number];

/** Taps in one call of a kernel: few enough to pause often, and for sums of bytes to fit 32 bits. */
const BATCH = 32;

export function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The values of `at` for each whole number from −radius to radius. */
export function around<Value>(radius: number, at: (offset: number) => Value): Value[] {
  return Array.from({ length: 2 * radius + 1 }, (_, i) => at(i - radius));
}

/** Weights as a column of taps, of which the first lies `first` down. */
export function column(weights: number[], first: number): Tap[] {
  return weights.map((weight, i) => [0, first + i, weight]);
}

/**
 * Makes a function that sums taps around row `y` of `rows` into the wide row `to`, or adds them to
 * it. Taps come from the top down. On rows of bytes, weights must be whole and fit 16 bits.
 */
export function tapSummer({ heap, kernels }: Pass, rows: Ring, length = rows.length): (to: number, taps: Tap[], y: number, add?: boolean) => Rows {
  const addresses = heap.allocate(4 * BATCH);
  const weights = heap.allocate(8 * BATCH);
  const onBytes = rows.size === BYTES;
  return function* (to, taps, y, add = false) {
    let next = 0;
    do {
      if (next) yield 0;
      const first = next;
      let count = 0;
      for (; count < BATCH && next < taps.length && taps[next][1] - taps[first][1] < rows.capacity; next++) {
        const tap = taps[next];
        if (!tap[2]) continue;
        const address = rows.at(y + tap[1]) + rows.size * tap[0];
        heap.i32[addresses / 4 + count] = address;
        if (onBytes) heap.i16[weights / 2 + count++] = tap[2];
        else heap.f64[weights / 8 + count++] = tap[2];
      }
      if (onBytes) kernels.weighBytes(to, addresses, weights, count, length, +add);
      else kernels.weigh(to, addresses, weights, count, length, +add, WIDE, WIDE);
      add = true;
    } while (next < taps.length);
  };
}

/**
 * Makes a function that lays `weights` along the wide row `from`, for `length` pixels of the wide
 * row `to`. With steps, it reads or writes only every so many pixels, and may pass the end by three steps.
 */
export function rowFilter({ heap, kernels }: Pass, from: number, weights: number[], length: number, fromStep = 1, toStep = 1): (to: number) => void {
  const used = [...weights.keys()].filter((i) => weights[i]);
  const addresses = heap.table('i32', used.map((i) => from + WIDE * i));
  const table = heap.table('f64', used.map((i) => weights[i]));
  return (to) => kernels.weigh(to, addresses, table, used.length, length, 0, WIDE * fromStep, WIDE * toStep);
}
