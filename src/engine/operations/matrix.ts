import type { Pass, Rows } from '../pass.js';
import { sourceRows } from '../ring.js';

export function* matrix(pass: Pass, step: { matrix: number[] }, y: number): Rows {
  const rows = sourceRows(pass, false, 1);
  // Column by column, as the kernel reads it.
  const columns = pass.heap.table('f64', step.matrix.map((_, i) => step.matrix[5 * (i % 4) + (i >> 2)] * (i < 16 ? 1 : 255 * 255)));
  for (;;) {
    const row = rows.at(y++);
    pass.kernels.mix(row, columns, pass.width);
    yield pass.narrow(row);
  }
}
