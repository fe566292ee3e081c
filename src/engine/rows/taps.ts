// Lists of weights, and where they lie on the picture.

import { pair } from '../fixed-point.js';

/** A weight on the pixel that lies `x` to the right and `y` down. On a row of pairs, the weight is a `pair`. */
export interface Tap {
  readonly x: number;
  readonly y: number;
  readonly weight: number;
}

export function withoutZeros(taps: Tap[]): Tap[] {
  return taps.filter((tap) => tap.weight);
}

/** Weights as a column of taps, of which the first lies `top` down. Zeros are left out. */
export function columnTaps(weights: number[], top: number): Tap[] {
  return withoutZeros(weights.map((weight, i) => ({ x: 0, y: top + i, weight })));
}

/** Weights as a row of taps, of which the first lies at 0. Zeros are left out. */
export function rowTaps(weights: number[]): Tap[] {
  return withoutZeros(weights.map((weight, x) => ({ x, y: 0, weight })));
}

/** Taps for rows of pairs. A tap is joined with the next in the list if that lies directly to its right. */
export function pairUp(taps: Tap[]): Tap[] {
  const pairs: Tap[] = [];
  let i = 0;
  while (i < taps.length) {
    const { x, y, weight } = taps[i];
    const next = taps.at(i + 1);
    const joins = next?.x === x + 1 && next.y === y;
    pairs.push({ x, y, weight: pair(weight, joins ? next.weight : 0) });
    i += joins ? 2 : 1;
  }
  return pairs;
}
