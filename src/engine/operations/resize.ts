// Lanczos 3: down the columns, and then along the row. The sums are not rounded or clamped in between.

import { total } from '../numbers.js';
import { lanczosAxis } from '../plan/lanczos.js';
import type { Pass } from '../rows/pass.js';
import { BYTES, FLOATS } from '../rows/row-formats.js';
import type { Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import { columnTaps } from '../rows/taps.js';
import { tapSummer } from '../rows/weighted-sums.js';
import type { OperationOf } from '../step.js';

/** Whole weights add up to this for each row that makes one of the result. The largest then fits 16 bits. */
const UNIT = 16384;
/** Up to this reduction, a sum of bytes under such weights fits 31 bits. */
const MOST_BYTE_REDUCTION = 256;

/** The tables of `weighAlong`, which outlast a restart of the operation. */
const rowTables = new WeakMap<Pass, { count: number; starts: Int32Array; weights: Float32Array }>();

function rowResizer(pass: Pass, operation: OperationOf<'resize'>): (to: number, from: number) => void {
  if (!rowTables.has(pass)) {
    const { count, first, weights: weightsOf } = lanczosAxis(operation, 'width', pass.source.width);
    const starts = new Int32Array(4 * Math.ceil(pass.width / 4));
    const weights = new Float32Array(count * starts.length);
    for (let x = 0; x < pass.width; x++) {
      starts[x] = FLOATS.size * first(x);
      weightsOf(x).forEach((weight, tap) => (weights[(x & ~3) * count + 4 * tap + (x & 3)] = weight));
    }
    rowTables.set(pass, { count, starts, weights });
  }
  const { count, starts, weights } = rowTables.get(pass)!;
  const [startTable, weightTable] = [pass.keptTable('i32', starts), pass.keptTable('f32', weights)];
  return (to, from) => pass.kernels.weighAlong(to, from, startTable, weightTable, count, pass.width);
}

export function* resize(pass: Pass, operation: OperationOf<'resize'>, y: number, isOpaque: boolean): Rows {
  const { source, kernels } = pass;
  const { reduction, count, first, weights } = lanczosAxis(operation, 'height', source.height);
  const onBytes = isOpaque && reduction <= MOST_BYTE_REDUCTION;
  // The opacity scan reads all the new rows of a result's row ahead, and they must still be there.
  const sum = tapSummer(pass, sourceRows(pass, onBytes ? BYTES : FLOATS, { capacity: count }));
  const resizeRow = rowResizer(pass, operation);
  const columns = pass.allocateRow(FLOATS, source.width);
  const row = pass.allocateRow(FLOATS);
  for (; ; y++) {
    const down = onBytes ? weights(y).map((weight) => Math.round(weight * UNIT * reduction)) : weights(y);
    yield* sum(columns, columnTaps(down, first(y)), 0);
    if (onBytes) kernels.sumsToFloats(columns, source.width);
    resizeRow(row, columns);
    // Sums of bytes lack the factor of 255 that floats have.
    yield pass.narrow(FLOATS, row, onBytes ? total(down) / 255 : 1);
  }
}
