import { toFixed, TOLERANCE } from '../fixed-point.js';
import { DOUBLES, type Pass, type Rows } from '../pass.js';
import { sourceRows } from '../ring.js';
import { pair } from '../taps.js';

/** The table for `mixBytes`, if 16-bit weights are near enough. */
function wholeMatrix(matrix: number[]): number[] | undefined {
  const rows = [0, 5, 10, 15].map((start) => {
    const offset = 255 * matrix[start + 4];
    const { weights, shift, error } = toFixed(matrix.slice(start, start + 4), 255, offset);
    const unit = 1 << shift;
    return { weights, shift, unit, offset, error: error + Math.abs(Math.round(offset * unit) / unit - offset) };
  });
  if (!rows.every(({ error }) => error <= TOLERANCE / 2)) return undefined;
  return rows.flatMap(({ weights: [red, green, blue, alpha], shift, unit, offset, error }, channel) => {
    // Where alpha may be off, it leans up and colour down: errors in one direction would add up once premultiplied.
    const lean = rows[3].error ? (channel === 3 ? 1 : -1) * Math.ceil(error * unit) : 0;
    return [pair(red, blue), pair(green, alpha), Math.round(offset * unit) + (unit >> 1) + lean, shift];
  });
}

export function* matrix(pass: Pass, step: { matrix: number[] }, y: number, onBytes: boolean): Rows {
  const { heap, kernels, width, result } = pass;
  const whole = onBytes && wholeMatrix(step.matrix);
  if (whole) {
    for (const table = heap.table('i32', whole); ; yield result) {
      pass.read(y++, result);
      kernels.mixBytes(result, table, width);
    }
  }
  const rows = sourceRows(pass, DOUBLES, 1);
  // Column by column, as the kernel reads it.
  const columns = heap.table(
    'f64',
    step.matrix.map((_, i) => step.matrix[5 * (i % 4) + (i >> 2)] * (i < 16 ? 1 : 255 * 255)),
  );
  for (;;) {
    const row = rows.at(y++);
    kernels.mixDoubles(row, columns, width);
    yield pass.narrow(DOUBLES, row);
  }
}
