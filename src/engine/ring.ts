import { modulo } from './numbers.js';
import { BYTES, FLOATS, PAIRS, type Pass } from './pass.js';

/** The memory that an operation may spend on keeping rows. Past it, rows are read again. */
const BUDGET = 2 ** 25;

/** The most recent rows of something. Row y takes the place of row y − capacity. */
export interface Ring {
  /** The bytes of a pixel. */
  readonly size: number;
  /** The pixels of a row. */
  readonly length: number;
  readonly capacity: number;
  /** The address of a row, which is made if it is not there. */
  readonly at: (y: number) => number;
}

/** How many of `count` rows of that many bytes fit the budget. Three always do. */
export function affordable(count: number, bytes: number): number {
  return Math.min(Math.max(Math.floor(BUDGET / bytes), 3), count);
}

/** A ring whose rows `make` fills. Each has `zeros` pixels of zeros before it. */
export function ring(
  { heap }: Pass,
  size: number,
  length: number,
  capacity: number,
  make: (y: number, to: number) => void,
  zeros = 0,
): Ring {
  const addresses = Array<number>(capacity).fill(0);
  const held = Array<number>(capacity).fill(NaN);
  const at = (y: number): number => {
    const slot = modulo(y, capacity);
    if (held[slot] !== y) {
      held[slot] = y;
      make(y, (addresses[slot] ||= heap.allocate(size * (zeros + length)) + size * zeros));
    }
    return addresses[slot];
  };
  return { size, length, capacity, at };
}

/** The source's rows as bytes: as they are, or spanning the result and `before` and `after` more pixels. */
export function byteRows(pass: Pass, capacity: number, before?: number, after = before, zeros?: number): Ring {
  const padding = before === undefined ? undefined : pass.padding(BYTES, before, after!);
  const make = (y: number, to: number): void => {
    pass.read(y, to + (padding?.start ?? 0));
    padding?.fill(to);
  };
  return ring(pass, BYTES, padding?.length ?? pass.source.width, capacity, make, zeros);
}

/** The same as any kind of row, with as many of `count` rows as the budget allows. */
export function sourceRows(
  pass: Pass,
  size: number,
  count: number,
  before?: number,
  after = before,
  zeros = 0,
  linearBits?: number,
): Ring {
  const { length, at } = byteRows(pass, 1, before, after);
  const capacity = affordable(count, size * (zeros + length));
  if (size === BYTES) return byteRows(pass, capacity, before, after, zeros);
  const whole = size === PAIRS ? pass.kernels.toPairs : pass.kernels.toSplit;
  const convert = size < FLOATS ? whole : pass.widener(size, linearBits);
  return ring(pass, size, length, capacity, (y, to) => convert(to, at(y), length), zeros);
}
