import type { Band } from '../base/pixels.js';
import { releaseWorkspace, takeWorkspace } from './backend.js';
import { fillRows } from './fill-rows.js';
import type { Step } from './step.js';

/**
 * Fills the rows of a step's result that `target` holds, from a `source` that holds the rows they
 * need. It yields how many are finished after each row, and every few milliseconds within a slow one.
 * Runs may be interleaved, and `return()` cancels one.
 */
export function* runStep(step: Step, source: Band, target: Band): Generator<number, void> {
  const workspace = takeWorkspace();
  const mark = workspace.used;
  try {
    yield* fillRows(step, source, target, workspace);
  } finally {
    workspace.used = mark;
    releaseWorkspace(workspace);
  }
}
