import type { Pass, Rows } from '../pass.js';
import { blocks } from './blocks.js';
import { box } from './box.js';
import { disc } from './disc.js';
import { extreme } from './extreme.js';
import { gaussian } from './gaussian.js';
import { kernel } from './kernel.js';
import { line } from './line.js';
import { matrix } from './matrix.js';
import { median } from './median.js';
import { sharpen } from './sharpen.js';
import { sobel } from './sobel.js';

const OPERATIONS = {
  box,
  gaussian,
  sharpen,
  kernel,
  line,
  disc,
  sobel,
  median,
  max: extreme,
  min: extreme,
  blocks,
  matrix,
};

/**
 * Starts the pass's operation at row `y` of the source's plane. `onBytes` says that the source's
 * bytes need no premultiplying and no change of light, for as long as rows are asked for.
 */
export function startOperation(pass: Pass, y: number, onBytes: boolean): Rows {
  return OPERATIONS[pass.step.kind](pass, pass.step as never, y, onBytes);
}
