// What can be known about each kind of step without its pixels. Code that serves all kinds asks this table, and never
// tests `kind`. The code that computes each kind is listed in operations/index.ts.

import type { Operation, OperationOf, Sides, Step } from '../step.js';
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

/** What an operation does with alpha. */
export type AlphaTreatment =
  /** It filters all four channels, with the colours multiplied by alpha. */
  | 'premultiplied'
  /** It computes all four channels from plain colour and alpha. */
  | 'straight'
  /** It filters plain colour, and the result has the source's alpha. */
  | 'unchanged';

/** The facts about one kind of step. None is optional, so that a new kind has to state each. */
export interface Kind<Op extends Operation> {
  /** How far the formula reads on each side of a pixel. `crop`, `grow` and `keep` go by this. */
  readonly reach: (operation: Op) => Sides;
  /** The rows that the operation really reads, which may be more than the reach. Bands and the opacity scan go by this. */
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
}

const EXTREME: Kind<OperationOf<'max' | 'min'>> = {
  reach: radiusReach,
  rowsRead: rowsInReach,
  alpha: () => 'premultiplied',
  worksOnBytesInLinearLight: true,
  scales: true,
  usesMask: false,
  cost: () => 1.5,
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
  },
  gaussian: {
    reach: gaussianReach,
    rowsRead: gaussianRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 3,
  },
  sharpen: {
    reach: gaussianReach,
    rowsRead: gaussianRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 4,
  },
  kernel: {
    reach: kernelReach,
    rowsRead: rowsInReach,
    alpha: ({ keepsFlat }) => (keepsFlat ? 'premultiplied' : 'unchanged'),
    worksOnBytesInLinearLight: false,
    scales: false,
    usesMask: false,
    cost: ({ weights }) => 1 + weights.length / 16,
  },
  line: {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: ({ radius }) => 2 + radius / 2,
  },
  disc: {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: ({ radius }) => 2 + radius / 2,
  },
  sobel: {
    reach: () => onAllSides(1),
    rowsRead: rowsInReach,
    alpha: () => 'unchanged',
    worksOnBytesInLinearLight: false,
    scales: false,
    usesMask: false,
    cost: () => 7,
  },
  median: {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: true,
    scales: true,
    usesMask: false,
    cost: ({ radius }) => radius * (radius < 3 ? 4 : 10),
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
  },
  matrix: {
    reach: () => onAllSides(0),
    rowsRead: rowsInReach,
    alpha: () => 'straight',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 1,
  },
  progressive: {
    reach: gaussianReach,
    rowsRead: progressiveRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: true,
    cost: () => 15,
  },
  guided: {
    reach: ({ radius }) => onAllSides(2 * Math.ceil(radius)),
    rowsRead: guidedRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 15,
  },
  shadow: {
    reach: shadowGrowth,
    rowsRead: shadowRows,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 10,
  },
  outline: {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: ({ radius }) => 3 + radius / 2,
  },
  'local-threshold': {
    reach: radiusReach,
    rowsRead: rowsInReach,
    alpha: () => 'unchanged',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 4,
  },
  tone: {
    reach: () => onAllSides(0),
    rowsRead: rowsInReach,
    alpha: () => 'straight',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 1,
  },
  lut: {
    reach: () => onAllSides(0),
    rowsRead: rowsInReach,
    alpha: () => 'straight',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: false,
    cost: () => 5,
  },
};

/** The table's entry for an operation. Call its functions with that same operation. */
export function kindOf<Name extends Operation['kind']>(operation: { kind: Name }): Kind<OperationOf<Name>> {
  return KINDS[operation.kind];
}
