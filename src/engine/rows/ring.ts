import { clamp } from '../numbers.js';
import type { RowFormat } from './row-formats.js';
import type { Memory } from './scratch.js';

/** The bytes that an operation may spend on keeping rows. Past it, rows are made again when they are needed. */
const BUDGET = 2 ** 25;
const FEWEST_ROWS = 3;

export interface RingLayout<Format extends RowFormat = RowFormat> {
  readonly format: Format;
  /** The pixels of a row. */
  readonly length: number;
  /** How many rows are kept. */
  readonly capacity: number;
  /** How many pixels of zeros lie before each row's address. */
  readonly leadingZeros?: number;
}

/** A ring buffer of rows: row y takes the place of row y − capacity. */
export interface Ring<Format extends RowFormat = RowFormat> extends RingLayout<Format> {
  /** The address of a row, which is made if it is not there. */
  readonly at: (y: number) => number;
}

export interface OwnRing<Format extends RowFormat> extends Ring<Format> {
  /** Whether a row is there. */
  readonly holds: (y: number) => boolean;
}

/** How many of `count` rows of that many bytes fit the budget. It is never fewer than three. */
export function rowsWithinBudget(count: number, rowBytes: number): number {
  return clamp(Math.floor(BUDGET / rowBytes), FEWEST_ROWS, count);
}

/** A ring whose rows `make` fills. A place is allocated when it is first used. */
export function ring<Format extends RowFormat>(
  { scratch }: Memory,
  { format, length, capacity, leadingZeros = 0 }: RingLayout<Format>,
  make: (y: number, to: number) => void,
): OwnRing<Format> {
  const addresses = Array<number>(capacity).fill(0);
  const heldRows = Array<number>(capacity).fill(NaN);
  // Not `modulo`: that also gets fractions, and so is compiled for floating point, which is several times slower.
  const slotOf = (y: number): number => (y < 0 ? capacity - 1 - (~y % capacity) : y % capacity);
  const at = (y: number): number => {
    const slot = slotOf(y);
    if (heldRows[slot] !== y) {
      heldRows[slot] = y;
      addresses[slot] ||= scratch.allocate(format.size * (leadingZeros + length)) + format.size * leadingZeros;
      make(y, addresses[slot]);
    }
    return addresses[slot];
  };
  return { format, length, capacity, leadingZeros, at, holds: (y) => heldRows[slotOf(y)] === y };
}

/** A ring that only gives each row its place. The caller writes a row there, and must do so before it is read. */
export function unfilledRing<Format extends RowFormat>(memory: Memory, layout: RingLayout<Format>): Ring<Format> {
  return ring(memory, layout, () => {});
}
