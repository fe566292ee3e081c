import { FLOATS, type Pass } from '../pass.js';
import { byteRows, type Ring, ring, sourceRows } from '../ring.js';

/** The size of a pixel in a row of keys: four 16-bit numbers that are ordered as the wide values they stand for. */
const KEYS = 8;

/** Rows that can be compared as whole numbers, and a way from such a row to the result. */
export function orderedRows(
  pass: Pass,
  onBytes: boolean,
  capacity: number,
  radius: number,
): [Ring, (row: number) => number] {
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
