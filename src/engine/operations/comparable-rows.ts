import type { Pass } from '../rows/pass.js';
import { type Ring, ring } from '../rows/ring.js';
import { type BYTES, FLOATS, KEYS } from '../rows/row-formats.js';
import { byteRows, sourceRows } from '../rows/source-rows.js';

export interface ComparableRows {
  readonly rows: Ring<typeof BYTES | typeof KEYS>;
  /** Turns a row in the format of `rows` into the result's bytes, and gives their address. */
  readonly toBytes: (row: number) => number;
}

/** The source's rows as whole numbers, for operations that only compare values. Their margins are the step's reach. */
export function comparableRows(pass: Pass, onBytes: boolean, capacity: number): ComparableRows {
  const { kernels, width, reach: margins } = pass;
  if (onBytes) return { rows: byteRows(pass, { capacity, margins }), toBytes: (row) => row };

  const { at, length } = sourceRows(pass, FLOATS, { capacity: 1, margins });
  const floats = pass.allocateRow(FLOATS);
  return {
    rows: ring(pass, { format: KEYS, length, capacity }, (y, to) => kernels.toKeys(to, at(y), length)),
    toBytes(row) {
      kernels.fromKeys(floats, row, width);
      return pass.narrow(FLOATS, floats);
    },
  };
}
