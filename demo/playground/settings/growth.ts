import type { Point, Settings } from './types.js';

/** What `edge="grow"` adds on the side that a shadow's offset points to. */
const growthTowards = (offset: number, sigma: number): number => Math.max(0, Math.ceil(3 * sigma) + Math.ceil(offset));

/** How far the source's middle lies from the result's, in pixels. Only a shadow grows unevenly. */
export function sourceOffset({ steps, options }: Settings): Point {
  const shadows = options.edge === 'grow' ? steps.filter(({ name }) => name === 'drop-shadow') : [];
  const along = (axis: number): number =>
    shadows.reduce((sum, { values }) => {
      const [offset, sigma] = [values[axis], values[2]].map(Number);
      return sum + (growthTowards(-offset, sigma) - growthTowards(offset, sigma)) / 2;
    }, 0);
  return [along(0), along(1)];
}
