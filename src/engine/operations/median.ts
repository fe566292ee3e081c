import type { Pass } from '../rows/pass.js';
import { BYTES } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { byteRows } from '../rows/source-rows.js';
import type { Shortcuts } from '../rows/workspace.js';
import type { OperationOf } from '../step.js';
import { comparableRows } from './comparable-rows.js';
import { medianNetwork } from './median-network.js';

/** Up to these radii, a sorting network is faster than counting. */
const NETWORK_RADIUS = { bytes: 3, keys: 10 };
/** The pixels × span whose median is taken between two pauses. */
const WORK_PER_PAUSE = 2 ** 15;
/** The source rows that are read between two pauses. */
const ROWS_PER_PAUSE = 16;
/** Room for a histogram of keys, or for the slots of the largest network. */
const ROOM_BYTES = 2 ** 18;
/** The planes of a colour's histogram, as in ../simd/columns.ts. Each has 16 bytes for a column, and 64 for the box. */
const PLANES = 17;

/** Keeps a histogram for each column, which gains a row and loses one. */
function* byColumns(pass: Pass, { countColumns, medianOfColumns }: Shortcuts, radius: number, y: number): Rows {
  const { workspace, scratch, width, result } = pass;
  const { at, length } = byteRows(pass, { capacity: 1, margins: pass.reach });
  const columnCounts = scratch.allocate(3 * PLANES * 16 * length);
  const boxCounts = scratch.allocate(PLANES * 64);
  for (let row = y - radius; row < y + radius; row++) {
    countColumns(columnCounts, at(row), length, 1);
    yield PAUSE;
  }
  for (; ; y++) {
    countColumns(columnCounts, at(y + radius), length, 1);
    // This sets alpha, as the kernel writes only colours.
    workspace.u8.fill(255, result, result + BYTES.size * width);
    medianOfColumns(result, columnCounts, length, 2 * radius + 1, boxCounts);
    yield result;
    countColumns(columnCounts, at(y - radius), length, 0);
  }
}

/** Takes each row's medians afresh: by a sorting network with `networkKernels`, else by counting. */
function* byRows(pass: Pass, radius: number, y: number, onBytes: boolean, networkKernels?: Shortcuts): Rows {
  const { workspace, scratch, kernels } = pass;
  const span = 2 * radius + 1;
  const { rows, toBytes } = comparableRows(pass, onBytes, span);
  const { size } = rows.format;
  const addresses = scratch.allocate(Int32Array.BYTES_PER_ELEMENT * span);
  const room = scratch.allocate(ROOM_BYTES);
  const medians = pass.allocateRow(rows.format);
  const isOf25 = onBytes && span === 5;
  const network = networkKernels && !isOf25 ? scratch.table('i32', medianNetwork(span, size)) : 0;
  const pixelsPerPause = Math.ceil(WORK_PER_PAUSE / span);
  function takeMedians(start: number, end: number): void {
    if (!networkKernels) kernels.median(medians, addresses, span, start, end, size, room);
    else if (isOf25) networkKernels.medianOf25(medians, addresses, start, end, room);
    else networkKernels.medianByNetwork(medians, addresses, span, start, end, size, room, network);
  }
  for (; ; y++) {
    for (let i = 0; i < span; i++) {
      // Making a row may grow the workspace, so `i32` is read after it.
      const address = rows.at(y - radius + i);
      workspace.i32[addresses / 4 + i] = address;
      if ((i + 1) % ROWS_PER_PAUSE === 0) yield PAUSE;
    }
    for (const { from, to } of pass.runs) {
      for (let x = from; x < to; x += pixelsPerPause) {
        if (x > from) yield PAUSE;
        takeMedians(size * x, size * Math.min(x + pixelsPerPause, to));
      }
    }
    yield toBytes(medians);
  }
}

export function median(pass: Pass, { radius }: OperationOf<'median'>, y: number, onBytes: boolean): Rows {
  const { shortcuts } = pass.workspace;
  if (radius <= NETWORK_RADIUS[onBytes ? 'bytes' : 'keys']) return byRows(pass, radius, y, onBytes, shortcuts);
  if (shortcuts && onBytes) return byColumns(pass, shortcuts, radius, y);
  return byRows(pass, radius, y, onBytes);
}
