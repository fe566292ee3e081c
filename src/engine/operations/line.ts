import { roundToBits } from '../numbers.js';
import type { Pass } from '../rows/pass.js';
import type { Rows } from '../rows/row-stream.js';
import type { Tap } from '../rows/taps.js';
import type { OperationOf } from '../step.js';
import { convolve } from './convolve.js';

/** Each bilinear sample is four taps, and taps on the same pixel are merged. */
function lineTaps({ radius, degrees }: OperationOf<'line'>, reach: number): Tap[] {
  const span = 2 * reach + 1;
  const radians = (degrees * Math.PI) / 180;
  // Rounding makes right angles exact.
  const cos = roundToBits(Math.cos(radians), 40);
  const sin = roundToBits(Math.sin(radians), 40);

  // By the pixel's index in the square of `span` a side.
  const weights = new Map<number, number>();
  for (let offset = -reach; offset <= reach; offset++) {
    const sampleX = reach + offset * cos;
    const sampleY = reach + offset * sin;
    const sampleWeight = Math.min(radius + 1 - Math.abs(offset), 1);
    for (const y of [Math.floor(sampleY), Math.floor(sampleY) + 1]) {
      for (const x of [Math.floor(sampleX), Math.floor(sampleX) + 1]) {
        const weight = sampleWeight * (1 - Math.abs(x - sampleX)) * (1 - Math.abs(y - sampleY));
        const index = y * span + x;
        if (weight) weights.set(index, (weights.get(index) ?? 0) + weight);
      }
    }
  }
  return [...weights]
    .sort(([a], [b]) => a - b)
    .map(([index, weight]) => ({ x: index % span, y: Math.floor(index / span) - reach, weight }));
}

export function line(pass: Pass, operation: OperationOf<'line'>, y: number, onBytes: boolean): Rows {
  const scaling = { divisor: 2 * operation.radius + 1, bias: 0, isWhole: false };
  return convolve(pass, lineTaps(operation, pass.reach.left), scaling, y, onBytes);
}
