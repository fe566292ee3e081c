// Whether the steps of a list have any pixels to work on.

import type { Size } from '../../base/pixels.js';
import type { Step } from '../step.js';
import { computedAreas, outputArea } from './geometry.js';
import { sizeOf } from './shapes.js';

/** Each step with the size of its source. After a crop that leaves nothing, the sides are 0 or less. */
export function sizesBefore(steps: readonly Step[], start: Size): [Step, Size][] {
  let next = start;
  return steps.map((step) => {
    const size = next;
    next = sizeOf(outputArea(step, size));
    return [step, size];
  });
}

/** Whether a step has a region, and that holds no pixel which the step computes. */
export function coversNothing(step: Step, size: Size): boolean {
  return step.region !== null && !computedAreas(step, size).length;
}
