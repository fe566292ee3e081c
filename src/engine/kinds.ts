// What the engine knows about each kind of step. Code that serves all kinds asks this table, and never tests `kind`.

import { blocks } from './operations/blocks.js';
import { box } from './operations/box.js';
import { disc } from './operations/disc.js';
import { extreme } from './operations/extreme.js';
import { gaussian } from './operations/gaussian.js';
import { guided } from './operations/guided.js';
import { kernel } from './operations/kernel.js';
import { line } from './operations/line.js';
import { localThreshold } from './operations/local-threshold.js';
import { lut } from './operations/lut.js';
import { matrix } from './operations/matrix.js';
import { median } from './operations/median.js';
import { outline } from './operations/outline.js';
import { progressive } from './operations/progressive.js';
import { shadow } from './operations/shadow.js';
import { sharpen } from './operations/sharpen.js';
import { sobel } from './operations/sobel.js';
import { tone } from './operations/tone.js';
import type { AlphaTreatment, Pass, Rows } from './pass.js';
import {
  blockRows,
  gaussianReach,
  gaussianRows,
  guidedRows,
  kernelReach,
  onAllSides,
  progressiveRows,
  radiusReach,
  rowsInReach,
  type RowsRead,
  shadowGrowth,
  shadowRows,
} from './reach.js';
import type { Operation, OperationOf, Sides, Step } from './step.js';

/** The facts about one kind of step. None is optional, so that a new kind has to state each. */
export interface Kind<Op extends Operation> {
  /** How far the formula reads on each side of a pixel. `crop`, `grow` and `keep` go by this. */
  readonly reach: (operation: Op) => Sides;
  /** The rows that `start` really reads, which may be more than the reach. Bands and the opacity scan go by this. */
  readonly rowsRead: (operation: Op, context: { reach: Sides; height: number; light: Step['light'] }) => RowsRead;
  /** Decides whether the source is premultiplied, and whether the result gets the source's alpha. */
  readonly alpha: (operation: Op) => AlphaTreatment;
  /** True where the operation only picks among levels: linear light keeps their order, so it changes nothing. */
  readonly worksOnBytesInLinearLight: boolean;
  /** True where its lengths can be multiplied, to look the same on a larger picture. A kernel's taps cannot. */
  readonly scales: boolean;
  /** True where the operation reads the step's mask itself. Otherwise the mask blends its result with the source. */
  readonly usesMask: boolean;
  /** Nanoseconds for an opaque pixel, on one core with SIMD. */
  readonly cost: (operation: Op) => number;
  /**
   * Starts the operation at row `y` of the source's plane. `onBytes` says that the source's bytes
   * need no premultiplying and no change of light, for as long as rows are asked for.
   */
  readonly start: (pass: Pass, operation: Op, y: number, onBytes: boolean) => Rows;
}

const EXTREME: Kind<OperationOf<'max' | 'min'>> = {
  reach: radiusReach,
  rowsRead: rowsInReach,
  alpha: () => 'premultiplied',
  worksOnBytesInLinearLight: true,
  scales: true,
  usesMask: false,
  cost: () => 1.5,
  start: extreme,
};

const KINDS: { readonly [Name in Operation['kind']]: Kind<OperationOf<Name>> } = {
  box: {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 1.5,
    start: box,
  },
  gaussian: {
    reach: gaussianReach,
    rowsRead: gaussianRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 3,
    start: gaussian,
  },
  sharpen: {
    reach: gaussianReach,
    rowsRead: gaussianRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 4,
    start: sharpen,
  },
  kernel: {
    reach: kernelReach,
    rowsRead: rowsInReach,
    alpha: ({ keepsFlat }) => (keepsFlat ? 'premultiplied' : 'unchanged'),
    worksOnBytesInLinearLight: false,
    scales: false,
    usesMask: false,
    cost: ({ weights }) => 1 + weights.length / 16,
    start: kernel,
  },
  line: {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: ({ radius }) => 2 + radius / 2,
    start: line,
  },
  disc: {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: ({ radius }) => 2 + radius / 2,
    start: disc,
  },
  sobel: {
    reach: () => onAllSides(1),
    rowsRead: rowsInReach,
    alpha: () => 'unchanged',
    worksOnBytesInLinearLight: false,
    scales: false,
    usesMask: false,
    cost: () => 7,
    start: sobel,
  },
  median: {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: true,
    scales: true,
    usesMask: false,
    cost: ({ radius }) => radius * (radius < 3 ? 4 : 10),
    start: median,
  },
  max: EXTREME,
  min: EXTREME,
  blocks: {
    // A block never passes the picture's edge, so there is nothing to crop or grow.
    reach: () => onAllSides(0),
    rowsRead: blockRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 1.5,
    start: blocks,
  },
  matrix: {
    reach: () => onAllSides(0),
    rowsRead: rowsInReach,
    alpha: () => 'straight',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 1,
    start: matrix,
  },
  progressive: {
    reach: gaussianReach,
    rowsRead: progressiveRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: true,
    cost: () => 15,
    start: progressive,
  },
  guided: {
    reach: ({ radius }) => onAllSides(2 * Math.ceil(radius)),
    rowsRead: guidedRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 15,
    start: guided,
  },
  shadow: {
    reach: shadowGrowth,
    rowsRead: shadowRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 10,
    start: shadow,
  },
  outline: {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: ({ radius }) => 3 + radius / 2,
    start: outline,
  },
  'local-threshold': {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'unchanged',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 4,
    start: localThreshold,
  },
  tone: {
    reach: () => onAllSides(0),
    rowsRead: rowsInReach,
    alpha: () => 'straight',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 1,
    start: tone,
  },
  lut: {
    reach: () => onAllSides(0),
    rowsRead: rowsInReach,
    alpha: () => 'straight',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 5,
    start: lut,
  },
};

/** The table's entry for an operation. Call its functions with that same operation. */
export function kindOf<Name extends Operation['kind']>(operation: { kind: Name }): Kind<OperationOf<Name>> {
  return KINDS[operation.kind];
}
