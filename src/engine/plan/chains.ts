// A chain is a run of steps that hand their rows on one by one, with no whole picture between them.

import type { Size } from '../../base/pixels.js';
import type { FunctionCall, Step } from '../step.js';
import { outputSize, rowsRead } from './geometry.js';
import { kindOf } from './kinds.js';

/** The most bytes that a chain buffers between its steps. More would not stay in the cache, so a new chain starts. */
const KEPT_BYTES = 2 ** 23;

/** One step or more. */
export type Chain = readonly Step[];

/** The size of the source of each step, and last that of the result. */
export function sizesAlong(chain: Chain, { width, height }: Size): Size[] {
  const sizes = [{ width, height }];
  for (const step of chain) sizes.push(outputSize(step, sizes.at(-1)!));
  return sizes;
}

/** How many rows of its source must be kept for a step that gets them one by one. */
export function rowsKept(step: Step, height: number): number {
  const { first, last } = rowsRead(step, height)(0);
  // A running sum subtracts the row that has just left its reach.
  return first === last ? 1 : Math.min(last - first + 2, height);
}

/** Whether a step reads across the top or bottom edge into the opposite one. Its source then cannot be streamed. */
function wrapsAround(step: Step, height: number): boolean {
  const rowsFor = rowsRead(step, height);
  return step.edge === 'wrap' && (rowsFor(0).first < 0 || rowsFor(height - 1).last >= height);
}

/** The page's function that a step calls, if any. */
export function callOf(step: Step): FunctionCall | undefined {
  return 'call' in step ? step.call : undefined;
}

/** False where a helper would have to be sent whole pictures with each band: the source, or those that a step holds. */
export function isShareable(chain: Chain): boolean {
  return chain.every((step) => kindOf(step).access !== 'anywhere' && !('made' in step || 'layers' in step));
}

/** Cuts a list of steps into chains that are as long as can be. */
export function toChains(steps: readonly Step[], source: Size): Chain[] {
  const sizes = sizesAlong(steps, source);
  const chains: Step[][] = [];
  let keptBytes = 0;
  for (const [index, step] of steps.entries()) {
    const { width, height } = sizes[index];
    keptBytes += 4 * width * rowsKept(step, height);
    if (index === 0 || keptBytes > KEPT_BYTES || wrapsAround(step, height) || kindOf(step).access !== 'rows') {
      chains.push([]);
      keptBytes = 0;
    }
    chains.at(-1)!.push(step);
  }
  return chains;
}
