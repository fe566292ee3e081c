import type { Pass } from '../rows/pass.js';
import { BYTES, FLOATS } from '../rows/row-formats.js';
import type { Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import type { OperationOf } from '../step.js';

export function* sobel(pass: Pass, _operation: OperationOf<'sobel'>, y: number, onBytes: boolean): Rows {
  const { kernels, width } = pass;
  const format = onBytes ? BYTES : FLOATS;
  const gradient = onBytes ? kernels.sobelBytes : kernels.sobelFloats;
  const { at } = sourceRows(pass, format, { capacity: 3, margins: pass.reach });
  const row = pass.allocateRow(format);
  for (; ; y++) {
    gradient(row, at(y - 1), at(y), at(y + 1), width);
    yield onBytes ? row : pass.narrow(FLOATS, row);
  }
}
