import { type Fixed, pair, toFixed, TOLERANCE } from '../fixed-point.js';
import type { Pass } from '../rows/pass.js';
import { DOUBLES } from '../rows/row-formats.js';
import type { Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import type { OperationOf } from '../step.js';

const CHANNELS = [0, 1, 2, 3];
const ALPHA_CHANNEL = 3;

/** The matrix's row for one channel in whole numbers. Its `error` includes that of the offset. */
function fixedRow(matrix: number[], channel: number): Fixed & { offset: number } {
  const start = 5 * channel;
  const exactOffset = 255 * matrix[start + 4];
  const { weights, shift, error } = toFixed(matrix.slice(start, start + 4), 255, exactOffset);
  const unit = 1 << shift;
  const offset = Math.round(exactOffset * unit);
  return { weights, shift, offset, error: error + Math.abs(offset / unit - exactOffset) };
}

/** The table for `mixBytes`, if 16-bit weights are near enough. */
function byteTable(matrix: number[]): number[] | undefined {
  const rows = CHANNELS.map((channel) => fixedRow(matrix, channel));
  if (!rows.every(({ error }) => error <= TOLERANCE / 2)) return undefined;
  const isAlphaExact = rows[ALPHA_CHANNEL].error === 0;
  return rows.flatMap(({ weights: [red, green, blue, alpha], shift, offset, error }, channel) => {
    const unit = 1 << shift;
    // Errors of colour and alpha in the same direction would add up once premultiplied. So where
    // alpha may be off, it is made to err upwards, and colour downwards.
    const direction = channel === ALPHA_CHANNEL ? 1 : -1;
    const nudge = isAlphaExact ? 0 : direction * Math.ceil(error * unit);
    return [pair(red, blue), pair(green, alpha), offset + (unit >> 1) + nudge, shift];
  });
}

/** The table for `mixDoubles`: column by column, with the offsets in the units of a wide row. */
function doubleTable(matrix: number[]): number[] {
  const column = (index: number): number[] => CHANNELS.map((channel) => matrix[5 * channel + index]);
  const offsets = column(4).map((offset) => offset * (255 * 255));
  return [...CHANNELS.flatMap(column), ...offsets];
}

function* onByteRows(pass: Pass, values: number[], y: number): Rows {
  const { scratch, kernels, width, result } = pass;
  const table = scratch.table('i32', values);
  const { at } = pass.planeRows(1);
  for (; ; y++) {
    kernels.mixBytes(result, at(y), table, width);
    yield result;
  }
}

function* onDoubleRows(pass: Pass, values: number[], y: number): Rows {
  const { scratch, kernels, width } = pass;
  const rows = sourceRows(pass, DOUBLES, { capacity: 1 });
  const table = scratch.table('f64', values);
  for (; ; y++) {
    const row = rows.at(y);
    kernels.mixDoubles(row, table, width);
    yield pass.narrow(DOUBLES, row);
  }
}

export function matrix(pass: Pass, operation: OperationOf<'matrix'>, y: number, onBytes: boolean): Rows {
  const table = onBytes && byteTable(operation.matrix);
  return table ? onByteRows(pass, table, y) : onDoubleRows(pass, doubleTable(operation.matrix), y);
}
