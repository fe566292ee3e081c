import type { Pass } from '../rows/pass.js';
import type { Rows } from '../rows/row-stream.js';
import type { Operation, OperationOf } from '../step.js';
import { blocks } from './blocks.js';
import { box } from './box.js';
import { disc } from './disc.js';
import { evenLight } from './even-light.js';
import { extreme } from './extreme.js';
import { gaussian } from './gaussian.js';
import { grain } from './grain.js';
import { guided } from './guided.js';
import { kernel } from './kernel.js';
import { line } from './line.js';
import { localThreshold } from './local-threshold.js';
import { lut } from './lut.js';
import { madePixels } from './made-pixels.js';
import { matrix } from './matrix.js';
import { median } from './median.js';
import { outline } from './outline.js';
import { overlay } from './overlay.js';
import { progressive } from './progressive.js';
import { crop, turn } from './rearrange.js';
import { resize } from './resize.js';
import { shadow } from './shadow.js';
import { sharpen } from './sharpen.js';
import { sobel } from './sobel.js';
import { tone } from './tone.js';
import { warp } from './warp.js';
import { weightedGaussian } from './weighted-gaussian.js';

type Start<Op extends Operation> = (pass: Pass, operation: Op, y: number, onBytes: boolean) => Rows;

/** The code that computes each kind of step. */
const OPERATIONS: { readonly [Name in Operation['kind']]: Start<OperationOf<Name>> } = {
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
  progressive,
  'weighted-gaussian': weightedGaussian,
  guided,
  shadow,
  outline,
  'local-threshold': localThreshold,
  tone,
  lut,
  grain,
  function: madePixels,
  made: madePixels,
  levels: (pass, levels, y, onBytes) => matrix(pass, { kind: 'matrix', matrix: levels.matrix! }, y, onBytes),
  'even-light': evenLight,
  overlay,
  crop,
  turn,
  warp,
  resize,
};

/**
 * Starts an operation at row `y` of the source's plane. `onBytes` says that the source's bytes
 * need no premultiplying and no change of light, for as long as rows are asked for.
 */
export function startOperation<Name extends Operation['kind']>(
  pass: Pass,
  operation: OperationOf<Name>,
  y: number,
  onBytes: boolean,
): Rows {
  return OPERATIONS[operation.kind](pass, operation, y, onBytes);
}
