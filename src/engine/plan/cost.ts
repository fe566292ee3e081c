import type { Size } from '../../base/pixels.js';
import { total } from '../numbers.js';
import type { Step } from '../step.js';
import { sizesBefore } from './coverage.js';
import { computedAreas } from './geometry.js';
import { isGeometry, kindOf } from './kinds.js';

const LINEAR_LIGHT_FACTOR = 3;

/** Roughly a step's milliseconds on one core with SIMD. Translucent pixels take about three times as long. */
function stepCost(step: Step, size: Size): number {
  const areaRows = total(computedAreas(step, size).map(({ top, bottom }) => bottom - top));
  // A reduction reads more rows than it makes.
  const rows = isGeometry(step) ? Math.max(areaRows, size.height) : areaRows;
  // Rectangles of a region may share rows, and each row is computed once.
  const pixels = size.width * (step.region ? Math.min(rows, size.height) : rows);
  const nanoseconds = pixels * kindOf(step).cost(step) * (step.light === 'linear' ? LINEAR_LIGHT_FACTOR : 1);
  return nanoseconds / 1e6;
}

/** The estimated ms of some steps on a picture of that size. */
export function estimateCost(steps: readonly Step[], size: Size): number {
  return total(sizesBefore(steps, size).map((pair) => stepCost(...pair)));
}
