import type { Pass } from '../rows/pass.js';
import { FLOATS } from '../rows/row-formats.js';
import { sourceRows } from '../rows/source-rows.js';
import type { Colour } from '../step.js';

/**
 * Makes a function that lays row `y` of the source over a colour, which has the alpha of the floats in `shape`.
 * It gives the address of the result's bytes.
 */
export function underlayer(pass: Pass, [red, green, blue, alpha]: Colour): (y: number, shape: number) => number {
  const gains = [red, green, blue, 255].map((level) => (level * alpha) / 255);
  const colour = pass.scratch.table('f32', gains);
  const { at } = sourceRows(pass, FLOATS, { capacity: 1, margins: { left: 0, right: 0 } });
  return (y, shape) => {
    pass.kernels.underlay(at(y), shape, colour, pass.width);
    return pass.narrow(FLOATS, at(y));
  };
}
