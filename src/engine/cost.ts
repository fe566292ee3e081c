import { computedAreas } from './geometry.js';
import type { Size } from '../base/pixels.js';
import type { Step } from './step.js';

/** Nanoseconds for an opaque pixel. */
function pixelCost(step: Step): number {
  switch (step.kind) {
    case 'gaussian':
      return 3;
    case 'sharpen':
    case 'sobel':
      return 7;
    case 'kernel':
      return 1 + step.weights.length / 16;
    case 'line':
    case 'disc':
      return 2 + step.radius / 2;
    case 'median':
      return step.radius * (step.radius < 3 ? 4 : 10);
    default:
      return 1.5;
  }
}

/** Roughly the milliseconds that a step takes on one core with SIMD. Translucent pixels take about three times as long. */
export function estimateCost(step: Step, size: Size): number {
  const rows = computedAreas(step, size).reduce((sum, { top, bottom }) => sum + bottom - top, 0);
  const pixels = size.width * (step.region ? Math.min(rows, size.height) : rows);
  return (pixels * pixelCost(step) * (step.light === 'linear' ? 3 : 1)) / 1e6;
}
