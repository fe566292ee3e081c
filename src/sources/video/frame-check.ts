// Where a `VideoFrame` has no `rotation`, it may have lost the video's. Drawing both tells whether it has.

import type { Pixels } from '../../base/pixels.js';

/** A sum of the colours in each quarter, from every eighth row. */
function quarterSums({ data, width, height }: Pixels): number[] {
  const sums = [0, 0, 0, 0];
  // Rows and columns count from the nearest edge, so a symmetric picture has equal sums.
  for (let y = 0; y < height >> 1; y += 8) {
    for (let x = 0; x < width >> 1; x++) {
      for (let quarter = 0; quarter < 4; quarter++) {
        const [column, row] = [quarter % 2 ? width - 1 - x : x, quarter > 1 ? height - 1 - y : y];
        const at = 4 * (row * width + column);
        sums[quarter] += data[at] + 2 * data[at + 1] + 4 * data[at + 2];
      }
    }
  }
  return sums;
}

/** Whether two drawings of one size stand the same way. A picture that could be turned or mirrored unnoticed gives false. */
export function standAlike(a: Pixels, b: Pixels): boolean {
  const sums = quarterSums(a);
  return new Set(sums).size === 4 && sums.join() === quarterSums(b).join();
}
