import { BYTES, FLOATS, type Pass, type Rows } from '../pass.js';
import { sourceRows } from '../ring.js';

export function* sobel(pass: Pass, _: unknown, y: number, onBytes: boolean): Rows {
  const { heap, kernels, width } = pass;
  const { at, size } = sourceRows(pass, onBytes ? BYTES : FLOATS, 3, 1);
  const row = heap.allocate(size * width);
  for (; ; y++) {
    (onBytes ? kernels.sobelBytes : kernels.sobelFloats)(row, at(y - 1), at(y), at(y + 1), width);
    yield onBytes ? row : pass.narrow(FLOATS, row);
  }
}
