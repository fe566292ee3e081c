import { FLOATS, type Pass, type Rows } from '../pass.js';
import { affordable, byteRows, type Ring, ring, sourceRows } from '../ring.js';
import { medianNetwork } from './network.js';

/** The size of a pixel in a row of keys: four 16-bit numbers that are ordered as the wide values they stand for. */
const KEYS = 8;
/** The pixels × span whose median is taken between two pauses. */
const CHUNK = 2 ** 16;
/** Up to this radius, a sorting network is faster than a histogram. */
const NETWORK_RADIUS = 10;

/** Rows that can be compared as whole numbers, and a way from such a row to the result. */
function orderedRows(pass: Pass, onBytes: boolean, capacity: number, radius: number): [Ring, (row: number) => number] {
  if (onBytes) return [byteRows(pass, capacity, radius), (row) => row];
  const { kernels, width } = pass;
  const { at, length } = sourceRows(pass, FLOATS, 1, radius);
  const wide = pass.heap.allocate(FLOATS * width);
  return [
    ring(pass, KEYS, length, capacity, (y, to) => kernels.toKeys(to, at(y), length)),
    (row) => {
      kernels.fromKeys(wide, row, width);
      return pass.narrow(FLOATS, wide);
    },
  ];
}

export function* median(pass: Pass, { radius }: { radius: number }, y: number, onBytes: boolean): Rows {
  const { heap, kernels, width } = pass;
  const span = 2 * radius + 1;
  const [{ at, size }, finish] = orderedRows(pass, onBytes, span, radius);
  const addresses = heap.allocate(4 * span);
  const counts = heap.allocate(2 ** 18);
  const network = radius <= NETWORK_RADIUS && heap.isSimd ? heap.table('i32', medianNetwork(span, size)) : 0;
  const row = heap.allocate(size * width);
  const chunk = Math.ceil(CHUNK / span);
  for (; ; y++) {
    for (let i = 0; i < span; i++) {
      const address = at(y - radius + i);
      heap.i32[addresses / 4 + i] = address;
      if (i % 16 === 15) yield 0;
    }
    for (let x = 0; x < width; x += chunk) {
      if (x) yield 0;
      kernels.median(row, addresses, span, size * x, size * Math.min(x + chunk, width), size, counts, network);
    }
    yield finish(row);
  }
}

/**
 * The largest or smallest value of the box. Down the columns it is van Herk's method: for a block
 * of rows, the box is a tail of the rows above a cut and a head of those below, and both grow by one
 * comparison a row. Along the row, the span doubles with each comparison.
 */
export function* extreme(pass: Pass, { kind, radius }: { kind: string; radius: number }, y: number, onBytes: boolean): Rows {
  const span = 2 * radius + 1;
  const [{ at, size, length }, finish] = orderedRows(pass, onBytes, radius < 16 ? span : 1, radius);
  const block = affordable(span, size * length);
  const tails = ring(pass, size, length, block, () => {}).at;
  const head = pass.heap.allocate(size * length);
  const pick = (to: number, a: number, b: number, skipped = 0): void => pass.kernels.pick(to, a, b, size * (length - skipped), size, +(kind === 'max'));

  for (;;) {
    for (let i = span - 1; i >= 0; i--) {
      const row = at(y - radius + i);
      pick(tails(Math.min(i, block - 1)), row, i === span - 1 ? row : tails(Math.min(i + 1, block - 1)));
      yield 0;
    }
    for (let i = 0; i < block; i++) {
      const [row, tail] = [at(y++ + radius), tails(i)];
      pick(head, row, i ? head : row);
      pick(tail, tail, head);
      for (let covered = 1; covered < span; covered *= 2) {
        const shift = Math.min(covered, span - covered);
        pick(tail, tail, tail + size * shift, covered + shift - 1);
      }
      yield finish(tail);
    }
  }
}
