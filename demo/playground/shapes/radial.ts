// Where a radial mask lies on a picture.
import { clamp } from '../settings/numbers.js';
import type { RadialMask } from '../settings/types.js';
import { type Shape, toPercent, toShare } from './shape.js';

const SMALLEST_RADIUS = 0.01;

export function radialShape(mask: RadialMask): Shape<RadialMask> {
  const [x, y, across, down, inner] = [mask.x, mask.y, mask.across, mask.down, mask.inner].map(toShare);
  const ellipse = (scale: number): string => {
    const arcTo = (end: number): string => `A${scale * across},${scale * down} 0 0 0 ${end},${y}`;
    return `M${x - scale * across},${y} ${arcTo(x + scale * across)} ${arcTo(x - scale * across)}`;
  };
  return {
    guides: ellipse(1) + ellipse(inner),
    handles: [
      {
        name: 'middle',
        label: 'The middle of the mask',
        position: [x, y],
        movedTo: (point) => ({ ...mask, x: toPercent(point[0]), y: toPercent(point[1]) }),
      },
      // It lies over the middle, so that it can be taken away from there.
      {
        name: 'inner',
        label: 'Where the fade starts',
        position: [x, y - inner * down],
        movedTo: (point) => ({ ...mask, inner: toPercent(clamp((y - point[1]) / down || 0, 0, 1)) }),
      },
      {
        name: 'across',
        label: 'The width of the mask',
        position: [x + across, y],
        movedTo: (point) => ({ ...mask, across: toPercent(Math.max(SMALLEST_RADIUS, point[0] - x)) }),
      },
      {
        name: 'down',
        label: 'The height of the mask',
        position: [x, y + down],
        movedTo: (point) => ({ ...mask, down: toPercent(Math.max(SMALLEST_RADIUS, point[1] - y)) }),
      },
    ],
  };
}
