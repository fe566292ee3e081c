// Lays gradients out on the part of a result that is seen, for `mask-origin: box`.

import type { Area, Size } from '../../base/pixels.js';
import type { Gradient } from '../gradient.js';
import { clamp } from '../numbers.js';
import type { Step } from '../step.js';
import { sizesAlong } from './chains.js';
import { outputArea } from './geometry.js';
import { countMaking } from './kinds.js';

export function hasBoxMask(step: Step): step is Step & { mask: Gradient } {
  return !!step.mask && 'followsBox' in step.mask;
}

/** The part of a span that lies on a side, as its start and its length, which is at least a pixel. */
function within(start: number, length: number, side: number): [start: number, length: number] {
  const from = clamp(start, 0, side - 1);
  return [from, clamp(start + length, from + 1, side) - from];
}

/** The same steps, with an area for each gradient that follows the box. `shown` counts fractions of the list's result. */
export function withMaskAreas(steps: readonly Step[], source: Size, shown: Area): Step[] {
  const sizes = sizesAlong(steps, source);
  const result = sizes.at(-1)!;
  const placed = [...steps];
  let left = shown.x * result.width;
  let top = shown.y * result.height;
  // The steps that make the picture know nothing of the box.
  const first = countMaking(steps);
  for (let index = steps.length - 1; index >= first; index--) {
    const step = steps[index];
    const size = sizes[index];
    // A step that crops or grows has its result elsewhere on its source.
    const origin = outputArea(step, size);
    left += origin.left;
    top += origin.top;
    if (!hasBoxMask(step)) continue;
    const [x, width] = within(left, shown.width * result.width, size.width);
    const [y, height] = within(top, shown.height * result.height, size.height);
    placed[index] = { ...step, mask: { ...step.mask, area: { x, y, width, height } } };
  }
  return placed;
}
