import { FLOATS, type Pass, type Rows } from '../pass.js';
import { bell } from './bell.js';
import { blurCoarsely, coarseGrid } from './coarse.js';
import { type Finish, onWideRows, separable } from './separable.js';

/** A Gaussian on floats, whose rows `finish` makes into bytes. */
export function blurFloats(pass: Pass, sigma: number, y: number, finish: Finish): Rows {
  const grid = coarseGrid(sigma);
  return grid ? blurCoarsely(pass, grid, y, finish) : onWideRows(pass, FLOATS, bell(sigma), bell(sigma), y, finish);
}

export function gaussian(pass: Pass, { sigma }: { sigma: number }, y: number, onBytes: boolean): Rows {
  if (!onBytes) return blurFloats(pass, sigma, y, (row) => pass.narrow(FLOATS, row));
  const grid = coarseGrid(sigma);
  return grid
    ? blurCoarsely(pass, grid, y)
    : separable(pass, bell(sigma), bell(sigma), { divisor: 1, bias: 0, isWhole: false }, y, true);
}
