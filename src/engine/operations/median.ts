import { BYTES, type Pass, type Rows } from '../pass.js';
import { byteRows } from '../ring.js';
import type { Shortcuts } from '../workspace.js';
import { medianNetwork } from './network.js';
import { orderedRows } from './ordered.js';

/** Up to these radii, a sorting network is faster than counting. */
const NETWORK_RADIUS = { bytes: 3, keys: 10 };
/** The pixels × span whose median is taken between two pauses. */
const CHUNK = 2 ** 15;

/** Keeps a histogram for each column, which gains a row and loses one. */
function* byColumns(pass: Pass, { countColumns, medianOfColumns }: Shortcuts, radius: number, y: number): Rows {
  const { heap, result } = pass;
  const { at, length } = byteRows(pass, 1, radius);
  const counts = heap.allocate(3 * 17 * 16 * length);
  const boxes = heap.allocate(17 * 64);
  for (let row = y - radius; row < y + radius; row++) {
    countColumns(counts, at(row), length, 1);
    yield 0;
  }
  for (; ; y++) {
    countColumns(counts, at(y + radius), length, 1);
    heap.u8.fill(255, result, result + BYTES * pass.width);
    medianOfColumns(result, counts, length, 2 * radius + 1, boxes);
    yield result;
    countColumns(counts, at(y - radius), length, 0);
  }
}

export function* median(pass: Pass, { radius }: { radius: number }, y: number, onBytes: boolean): Rows {
  const { heap, kernels, width } = pass;
  const { shortcuts } = heap;
  const isSmall = radius <= NETWORK_RADIUS[onBytes ? 'bytes' : 'keys'];
  if (shortcuts && onBytes && !isSmall) return yield* byColumns(pass, shortcuts, radius, y);

  const span = 2 * radius + 1;
  const [{ at, size }, finish] = orderedRows(pass, onBytes, span, radius);
  const addresses = heap.allocate(4 * span);
  const scratch = heap.allocate(2 ** 18);
  const row = heap.allocate(size * width);
  const network = shortcuts && isSmall && heap.table('i32', medianNetwork(span, size));
  const chunk = Math.ceil(CHUNK / span);
  for (; ; y++) {
    for (let i = 0; i < span; i++) {
      const address = at(y - radius + i);
      heap.i32[addresses / 4 + i] = address;
      if (i % 16 === 15) yield 0;
    }
    for (let x = 0; x < width; x += chunk) {
      if (x) yield 0;
      const [start, end] = [size * x, size * Math.min(x + chunk, width)];
      if (network) shortcuts.medianByNetwork(row, addresses, span, start, end, size, scratch, network);
      else kernels.median(row, addresses, span, start, end, size, scratch);
    }
    yield finish(row);
  }
}
