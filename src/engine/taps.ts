import { BYTES, DOUBLES, FLOATS, PAIRS, type Pass, type Rows, SPLIT } from './pass.js';
import type { Ring } from './ring.js';

/** A weight on the pixel that lies `x` to the right and `y` down. On a row of pairs, the weight is a `pair`. */
export type Tap = [x: number, y: number, weight: number];

/** Taps in one call of a kernel: few enough to pause often. */
const BATCH = 32;

/** The kernel and the type of weight for each kind of row. */
const WEIGHERS = {
  [BYTES]: ['weighBytes', 'i16'],
  [SPLIT]: ['weighBytes', 'i16'],
  [PAIRS]: ['weighPairs', 'i32'],
  [FLOATS]: ['weighFloats', 'f32'],
  [DOUBLES]: ['weighDoubles', 'f64'],
} as const;

/** The values of `at` for each whole number from −radius to radius. */
export function around<Value>(radius: number, at: (offset: number) => Value): Value[] {
  return Array.from({ length: 2 * radius + 1 }, (_, i) => at(i - radius));
}

/** Weights as a column of taps, of which the first lies `first` down. Zeros are left out. */
export function column(weights: number[], first: number): Tap[] {
  return weights.map((weight, i): Tap => [0, first + i, weight]).filter((tap) => tap[2]);
}

/** Two 16-bit weights as one 32-bit number. */
export function pair(first: number, second: number): number {
  return (first & 0xffff) | (second << 16);
}

/** Taps for rows of pairs: each takes in the one to its right, if that comes next. */
export function pairUp(taps: Tap[]): Tap[] {
  const pairs: Tap[] = [];
  for (let i = 0; i < taps.length; i++) {
    const [x, y, weight] = taps[i];
    const joins = taps[i + 1]?.[0] === x + 1 && taps[i + 1][1] === y;
    pairs.push([x, y, pair(weight, joins ? taps[++i][2] : 0)]);
  }
  return pairs;
}

/** Sums taps around row `y` into the row `to`, or adds them to it. Taps come from the top down. */
export type Summer = (to: number, taps: Tap[], y: number, add?: boolean) => Rows;

/**
 * Bytes, split rows and pairs take 16-bit whole weights and give 32-bit sums. Floats and doubles give their like.
 * Sums of pairs begin at `start`.
 */
export function tapSummer({ heap, kernels }: Pass, rows: Ring, length = rows.length, start = 0): Summer {
  const { size, capacity, at } = rows;
  const [name, type] = WEIGHERS[size as keyof typeof WEIGHERS];
  const weigh = kernels[name];
  const addresses = heap.allocate(4 * BATCH);
  const weights = heap.allocate(8 * BATCH);
  const [firstAddress, firstWeight] = [addresses >> 2, weights / heap[type].BYTES_PER_ELEMENT];
  return function* (to, taps, y, add = false) {
    let next = 0;
    do {
      if (next) yield 0;
      const first = next;
      for (
        let row = 0;
        next < first + BATCH && next < taps.length && taps[next][1] - taps[first][1] < capacity;
        next++
      ) {
        const tap = taps[next];
        if (!row || tap[1] !== taps[next - 1][1]) row = at(y + tap[1]);
        heap.i32[firstAddress + next - first] = row + size * tap[0];
        heap[type][firstWeight + next - first] = tap[2];
      }
      weigh(to, addresses, weights, next - first, size === SPLIT ? 2 * length : length, +add, start);
      add = true;
    } while (next < taps.length);
  };
}

/** Makes a function that lays `weights` along the row `from`, for `length` pixels of the row `to`. */
export function rowFilter(
  { heap, kernels }: Pass,
  size: number,
  from: number,
  weights: number[],
  length: number,
  start = 0,
): (to: number) => void {
  const [name, type] = WEIGHERS[size as keyof typeof WEIGHERS];
  const all = weights.map((weight, x): Tap => [x, 0, weight]).filter((tap) => tap[2]);
  const taps = size === PAIRS ? pairUp(all) : all;
  const addresses = heap.table(
    'i32',
    taps.map(([x]) => from + size * x),
  );
  const table = heap.table(
    type,
    taps.map((tap) => tap[2]),
  );
  const weigh = kernels[name];
  return (to) => weigh(to, addresses, table, taps.length, length, 0, start);
}
