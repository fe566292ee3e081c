// Laying a picture over another is blending towards its colours, made opaque, by its alpha.

import { pairTable } from '../rows/pair-tables.js';
import type { Pass } from '../rows/pass.js';
import { ALPHA_BITS, BYTES, STRENGTHS } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';

/** The layers that are drawn on a row between two pauses. */
const BATCH = 64;

export function* overlay(pass: Pass, { layers, amount, blend }: OperationOf<'overlay'>, y: number): Rows {
  const { workspace, kernels, result } = pass;
  const table = blend === 'normal' ? 0 : pass.keptTable('u8', pairTable(blend));
  const [above, mixed, alphas] = [BYTES, BYTES, STRENGTHS].map((format) => pass.allocateRow(format));
  for (; ; y++) {
    pass.read(y, result);
    let drawn = 0;
    for (const { data, x, y: top, width, height } of layers!) {
      if (y < top || y >= top + height) continue;
      const below = result + BYTES.size * x;
      const start = BYTES.size * width * (y - top);
      workspace.u8.set(data.subarray(start, start + BYTES.size * width), above);
      if (table) {
        // A blend mode counts as far as there is something below. The layer keeps its alpha.
        kernels.combine(mixed, below, above, table, width);
        kernels.merge(mixed, above, width, ALPHA_BITS, 0);
        kernels.toStrengths(alphas, below, width, 0, 0);
        kernels.blend(above, above, mixed, alphas, width, 1, 0);
      }
      kernels.toStrengths(alphas, above, width, 0, 0);
      kernels.merge(above, above, width, 0, ALPHA_BITS);
      // Blending writes past a row's end, so only an exact copy goes back.
      kernels.blend(mixed, below, above, alphas, width, amount, 0);
      kernels.copy(below, mixed, width);
      if (++drawn % BATCH === 0) yield PAUSE;
    }
    yield result;
  }
}
