import type { Pass } from '../rows/pass.js';
import type { Rows } from '../rows/row-stream.js';
import type { OperationOf } from '../step.js';

export function* tone(pass: Pass, { byLuma, table }: Omit<OperationOf<'tone'>, 'kind'>, y: number): Rows {
  const { scratch, kernels, width, result } = pass;
  const entries = scratch.table('u8', table);
  const { at } = pass.planeRows(1);
  for (; ; y++) {
    kernels.lookUp(result, at(y), entries, width, +byLuma);
    yield result;
  }
}
