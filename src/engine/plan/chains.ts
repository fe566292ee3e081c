// A chain is a run of steps that hand their rows on one by one, with no whole picture between them.

import type { Size } from '../../base/pixels.js';
import { total } from '../numbers.js';
import type { FunctionCall, Step } from '../step.js';
import { computedAreas, outputSize, reach, rowsRead } from './geometry.js';
import { kindOf } from './kinds.js';

/** The most bytes that a chain buffers between its steps. More would not stay in the cache, so a new chain starts. */
const KEPT_BYTES = 2 ** 23;

/** With no more rows than this, in the picture and in a step's reach, the step is quick however thin the picture is. */
const FEW_ROWS = 256;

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

/**
 * Whether a step runs on its picture laid on its side. Each row is computed with margins as wide as the reach, which on
 * a thin picture are nearly all of the work.
 */
export function runsSideways(step: Step, { width, height }: Size): boolean {
  const { left, top, right, bottom } = reach(step);
  if (left <= width || Math.max(height, 2 * (top + bottom)) <= FEW_ROWS) return false;
  if (!kindOf(step).sideways || step.edge === 'grow') return false;
  // On its side all of it is computed, where a region may need only a few rows.
  const rows = total(computedAreas(step, { width, height }).map((area) => area.bottom - area.top));
  return Math.min(rows, height) * (left + width + right) > 2 * width * (top + height + bottom);
}

/** About the bytes of the rows that a step holds, with their margins. On a small picture, those are most of it. */
function heldBytes(step: Step, { width, height }: Size): number {
  const { left, top, right, bottom } = reach(step);
  return 4 * (left + width + right) * Math.max(rowsKept(step, height), top + bottom);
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
    const size = sizes[index];
    keptBytes += heldBytes(step, size);
    const needsAll = kindOf(step).access !== 'rows' || wrapsAround(step, size.height) || runsSideways(step, size);
    if (index === 0 || keptBytes > KEPT_BYTES || needsAll) {
      chains.push([]);
      keptBytes = 0;
    }
    chains.at(-1)!.push(step);
  }
  return chains;
}
