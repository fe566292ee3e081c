// The taps of `resize` along one axis.

import type { Size } from '../../base/pixels.js';
import { clamp, roundToBits } from '../numbers.js';
import type { OperationOf } from '../step.js';

const LOBES = 3;

export interface LanczosAxis {
  /** How many of the source's pixels make one of the result, and at least 1. */
  readonly reduction: number;
  /** The taps of each pixel. They all lie in the source, so near its edges some weigh nothing. */
  readonly count: number;
  /** The source's pixel under the first tap of a pixel of the result. */
  readonly first: (at: number) => number;
  /** Its weights, which add up to 1. */
  readonly weights: (at: number) => number[];
}

function lanczos(distance: number): number {
  if (Math.abs(distance) >= LOBES) return 0;
  const angle = (Math.PI * distance) / LOBES;
  // One sine serves for both, as sin 3a = 3 sin a − 4 sin³ a.
  const sine = Math.sin(angle);
  const square = sine * sine;
  return angle ? roundToBits((square * (3 - 4 * square)) / (3 * angle * angle), 24) : 1;
}

export function lanczosAxis({ size, area }: OperationOf<'resize'>, side: keyof Size, sourceSide: number): LanczosAxis {
  const spacing = (area[side] * sourceSide) / size[side];
  const start = (side === 'width' ? area.x : area.y) * sourceSide;
  const reduction = Math.max(spacing, 1);
  const count = Math.min(Math.ceil(2 * LOBES * reduction), sourceSide);
  const middle = (at: number): number => start + (at + 0.5) * spacing - 0.5;
  const first = (at: number): number => clamp(Math.floor(middle(at) - LOBES * reduction) + 1, 0, sourceSide - count);
  const weights = (at: number): number[] => {
    const offset = first(at) - middle(at);
    const values: number[] = [];
    let sum = 0;
    for (let tap = 0; tap < count; tap++) sum += values[tap] = lanczos((offset + tap) / reduction);
    for (let tap = 0; tap < count; tap++) values[tap] /= sum;
    return values;
  };
  return { reduction, count, first, weights };
}
