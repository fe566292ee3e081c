import type { Band } from '../../base/pixels.js';
import { type Chain, rowsKept, sizesAlong } from '../plan/chains.js';
import { rangesAlong, type RowRange } from '../plan/row-ranges.js';
import { BYTES } from '../rows/row-formats.js';
import { bandSource, streamSource } from '../rows/row-source.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import type { Workspace } from '../rows/workspace.js';
import { stepRows } from './step-rows.js';

/** Those rows of a chain's result. Each step asks the one before it for rows as it needs them. */
function chainRows(chain: Chain, band: Band, range: RowRange, workspace: Workspace): Rows {
  const sizes = sizesAlong(chain, band);
  const ranges = rangesAlong(chain, sizes, range);
  let rows = stepRows(chain[0], bandSource(workspace, band), workspace, ranges[1].top);
  for (let index = 1; index < chain.length; index++) {
    const capacity = rowsKept(chain[index], sizes[index].height);
    const source = streamSource(workspace, rows, sizes[index], ranges[index], capacity);
    rows = stepRows(chain[index], source, workspace, ranges[index + 1].top);
  }
  return rows;
}

/** `runChain` in a given workspace, on that workspace's kernels. The caller frees what is allocated there. */
export function* fillRows(chain: Chain, source: Band, target: Band, workspace: Workspace): Generator<number, void> {
  const { data, width, top } = target;
  const rowBytes = BYTES.size * width;
  const count = data.length / rowBytes;
  const rows = chainRows(chain, source, { top, bottom: top + count }, workspace);
  let done = 0;
  while (done < count) {
    const row = rows.next().value!;
    if (row !== PAUSE) data.set(workspace.bytes(row, rowBytes), rowBytes * done++);
    yield done;
  }
}
