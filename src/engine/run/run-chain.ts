import type { Band } from '../../base/pixels.js';
import type { Chain } from '../plan/chains.js';
import { releaseWorkspace, takeWorkspace } from './backend.js';
import { fillRows } from './fill-rows.js';

/**
 * Fills the rows of a chain's result that `target` holds, from a `source` that holds the rows they
 * need. It yields how many are finished after each row, and every few milliseconds within a slow one.
 * Runs may be interleaved, and `return()` cancels one.
 */
export function* runChain(chain: Chain, source: Band, target: Band): Generator<number, void> {
  const workspace = takeWorkspace();
  try {
    yield* fillRows(chain, source, target, workspace);
  } finally {
    releaseWorkspace(workspace);
  }
}
