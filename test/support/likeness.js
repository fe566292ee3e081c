// For results that have to look alike, though they were computed at different sizes.

import { expectSameSize } from './accuracy.js';
import { paint } from './pixels.js';

/** An opaque picture with soft shapes and no symmetry, which a shift, a turn or a blur changes. */
export function scene(width, height) {
  return paint(width, height, (x, y) => {
    const [u, v] = [x / width, y / height];
    return [
      40 + 200 * u * v,
      128 + 90 * Math.sin(9 * u + 2 * v),
      128 + 110 * Math.sin(20 * v * v) * Math.cos(14 * u),
      255,
    ];
  });
}

/** The mean difference of two pictures of one size, in premultiplied levels. */
export function meanError(a, b) {
  expectSameSize(a, b);
  const valueAt = ({ data }, i) => (i % 4 < 3 ? (data[i] * data[i | 3]) / 255 : data[i]);
  return a.data.reduce((sum, _, i) => sum + Math.abs(valueAt(a, i) - valueAt(b, i)), 0) / a.data.length;
}
