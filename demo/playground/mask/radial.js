// Where a radial mask lies on a picture. Points are in shares of its width and height.
import { clamp } from '../grip.js';

const SMALLEST_RADIUS = 0.01;

const percent = (share) => String(Number((100 * share).toFixed(2)));

/** The point that lies these many radii right of and below the middle. */
const pointAt = ({ x, y, across, down }, right, below) => [
  x / 100 + (right * across) / 100,
  y / 100 + (below * down) / 100,
];

/** An SVG path around the middle, at `scale` of the radii. */
function ellipse(values, scale) {
  const radii = [values.across, values.down].map((radius) => (scale * radius) / 100);
  const [left, right] = [pointAt(values, -scale, 0), pointAt(values, scale, 0)];
  return `M${left} A${radii} 0 0 0 ${right} A${radii} 0 0 0 ${left}`;
}

const share = (name) => ({ name, min: 0, max: 100, step: 1, unit: '%' });

export const RADIAL = {
  sliders: [share('x'), share('y'), share('across'), share('down'), share('inner')],
  handles: [
    {
      name: 'middle',
      label: 'The middle of the mask',
      position: (values) => pointAt(values, 0, 0),
      movedTo: ([x, y]) => ({ x: percent(x), y: percent(y) }),
    },
    // It lies over the middle, so that it can be taken away from there.
    {
      name: 'inner',
      label: 'Where the fade starts',
      position: (values) => pointAt(values, 0, -values.inner / 100),
      movedTo: ([, y], values) => ({ inner: percent(clamp((values.y - 100 * y) / values.down || 0, 0, 1)) }),
    },
    {
      name: 'across',
      label: 'The width of the mask',
      position: (values) => pointAt(values, 1, 0),
      movedTo: ([x], values) => ({ across: percent(Math.max(SMALLEST_RADIUS, x - values.x / 100)) }),
    },
    {
      name: 'down',
      label: 'The height of the mask',
      position: (values) => pointAt(values, 0, 1),
      movedTo: ([, y], values) => ({ down: percent(Math.max(SMALLEST_RADIUS, y - values.y / 100)) }),
    },
  ],
  guides: (values) => ellipse(values, 1) + ellipse(values, values.inner / 100),
};
