import { lumaTable } from '../luma.js';
import { clamp } from '../numbers.js';
import { innerRows } from '../rows/inner-rows.js';
import type { Pass } from '../rows/pass.js';
import { BYTES } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { byteRows } from '../rows/source-rows.js';
import type { OperationOf } from '../step.js';
import { box } from './box.js';

/** A look-up table that puts a pixel's rounded luma in its red channel. It is made at first use. */
let roundedLumas: Uint8ClampedArray | undefined;

/** Runs a box on rows of lumas, and compares each mean with the luma in its middle, which is looked up a second time. */
export function* localThreshold(pass: Pass, { radius, threshold }: OperationOf<'local-threshold'>, y: number): Rows {
  const { scratch, kernels, width } = pass;
  const reach = pass.reach.left;
  const table = scratch.table('u8', (roundedLumas ??= lumaTable((luma) => [Math.round(luma)])));
  const { at, length } = byteRows(pass, { capacity: 1, margins: pass.reach });
  const writeLumas = (row: number, to: number): void => kernels.lookUp(to, at(row), table, length, 1);
  const means = innerRows(pass, { width, reach, copy: writeLumas }, y, (inner, row) =>
    box(inner, { kind: 'box', radius }, row, true),
  );

  const lumas = pass.allocateRow(BYTES, length);
  // Levels are whole and differ by at most 255.
  const margin = clamp(Math.floor(-threshold), -256, 255);
  for (const row of means) {
    if (row !== PAUSE) {
      writeLumas(y++, lumas);
      kernels.exceeds(row, lumas + BYTES.size * reach, width, margin);
    }
    yield row;
  }
}
