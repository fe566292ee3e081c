// What can be known about each kind of step without its pixels. Code that serves all kinds asks this table.
// The code that computes each kind is listed in operations/index.ts.

import type { Size } from '../../base/pixels.js';
import type { Operation, OperationOf, Sides, Step } from '../step.js';
import { LARGEST_DIRECT_SIGMA } from './gaussian-sampling.js';
import {
  allRows,
  blockRows,
  gaussianReach,
  gaussianRows,
  guidedRows,
  kernelReach,
  onAllSides,
  progressiveRows,
  radiusReach,
  resizeRows,
  rowsInReach,
  type RowsRead,
  shadowGrowth,
  shadowRows,
} from './reach.js';
import { croppedSides, sidesOf, transposedKernel } from './shapes.js';

/** What an operation does with alpha. */
export type AlphaTreatment =
  /** It filters all four channels, with the colours multiplied by alpha. */
  | 'premultiplied'
  /** It computes all four channels from plain colour and alpha. */
  | 'straight'
  /** It filters plain colour, and the result has the source's alpha. */
  | 'unchanged';

/** How an operation gets at its source. All but the first need the whole picture, and so start a stage. */
export type Access =
  /** Row by row, from the top down. */
  | 'rows'
  /** Anywhere, for any row of its result. */
  | 'anywhere'
  /** Row by row, once run/prepare.ts has completed the step for that picture. */
  | 'prepared'
  /** Through a page's function. */
  | 'function';

/** What an operation can leave out of a translucent row. */
export type Savings =
  | 'none'
  /** Pixels that read only clear ones, and so are clear. */
  | 'clear'
  /** Also those that read only opaque ones. It computes just the runs that it is asked for, so these can come from bytes. */
  | 'clear-and-opaque';

/** The facts about one kind of step. None is optional, so the compiler names each that a new kind lacks. */
export interface Kind<Op> {
  /** How far the formula reads on each side of a pixel. `crop`, `grow` and `keep` go by this. */
  readonly reach: (operation: Op) => Sides;
  /** The rows that the operation really reads, which may be more than the reach. Bands and the opacity scan go by this. */
  readonly rowsRead: (operation: Op, context: { reach: Sides; height: number; light: Step['light'] }) => RowsRead;
  /** Decides whether the source is premultiplied, and whether the result gets the source's alpha. */
  readonly alpha: (operation: Op) => AlphaTreatment;
  /** True where the operation only picks among levels: linear light keeps their order, so it changes nothing. */
  readonly worksOnBytesInLinearLight: boolean;
  readonly savings: (operation: Op) => Savings;
  /** True where its lengths can be multiplied, to look the same on a larger picture. A kernel's taps cannot. */
  readonly scales: boolean;
  /** How far the picture can be reduced first, for a result that looks as the full one does when reduced. */
  readonly leastZoom: (operation: Op, reach: Sides) => number;
  /** True where the operation reads the step's mask itself. Otherwise the mask blends its result with the source. */
  readonly usesMask: boolean;
  readonly access: Access;
  /** For a change of geometry, the part of the source's plane that its result covers. Null for any other. */
  readonly geometry: ((operation: Op, source: Size) => Sides) | null;
  /** The same operation for a picture whose rows and columns are swapped, where a thin one gains from that. Else null. */
  readonly sideways: ((operation: Op) => Op) | null;
  /** Nanoseconds for an opaque pixel of the source, on one core with SIMD. */
  readonly cost: (operation: Op) => number;
}

/** A step that would reach fewer pixels than this would lose its look. */
const LEAST_REACH = 2;
/** A block's side is rounded, which would change a smaller one by more than 3%. */
const LEAST_BLOCK = 16;

/** What picks or counts pixels needs all of them. */
const ON_ALL_PIXELS = { leastZoom: () => 1 };

/** An operation on the premultiplied pixels within a radius. It lacks only a cost. */
const WITHIN_RADIUS = {
  reach: radiusReach,
  rowsRead: rowsInReach,
  alpha: (): AlphaTreatment => 'premultiplied',
  worksOnBytesInLinearLight: false,
  savings: (): Savings => 'clear',
  scales: true,
  leastZoom: (_: unknown, { left }: Sides) => LEAST_REACH / (left || Infinity),
  usesMask: false,
  access: 'rows',
  geometry: null,
  sideways: null,
} as const;

const BY_RUNS = { savings: (): Savings => 'clear-and-opaque' };
const WHOLE_ROWS = { savings: (): Savings => 'none' };
const SYMMETRIC = { sideways: <Op>(operation: Op): Op => operation };

const EXTREME = {
  ...WITHIN_RADIUS,
  worksOnBytesInLinearLight: true,
  ...ON_ALL_PIXELS,
  cost: () => 1.5,
};

const GAUSSIAN = {
  ...WITHIN_RADIUS,
  reach: gaussianReach,
  rowsRead: gaussianRows,
  savings: ({ sigma }: { sigma: number }): Savings => (sigma > LARGEST_DIRECT_SIGMA ? 'clear' : 'clear-and-opaque'),
  cost: () => 3,
};

/** An operation that changes each pixel by its own colour alone. */
const PER_PIXEL = {
  ...WITHIN_RADIUS,
  ...WHOLE_ROWS,
  reach: () => onAllSides(0),
  alpha: (): AlphaTreatment => 'straight',
  cost: () => 1,
};

/** An operation that samples premultiplied pixels for a result of any size. */
const SAMPLING = {
  ...PER_PIXEL,
  alpha: WITHIN_RADIUS.alpha,
  geometry: ({ size }: { size: Size }) => sidesOf(size),
};

const KINDS: { readonly [Name in Operation['kind']]: Kind<OperationOf<Name>> } = {
  box: { ...WITHIN_RADIUS, cost: () => 1.5 },
  line: {
    ...WITHIN_RADIUS,
    ...BY_RUNS,
    sideways: (line) => ({ ...line, degrees: 90 - line.degrees }),
    cost: ({ radius }) => 2 + radius / 2,
  },
  disc: { ...WITHIN_RADIUS, ...SYMMETRIC, cost: ({ radius }) => 2 + radius / 2 },
  outline: { ...WITHIN_RADIUS, ...SYMMETRIC, cost: ({ radius }) => 3 + radius / 2 },
  'local-threshold': { ...WITHIN_RADIUS, alpha: () => 'unchanged', ...ON_ALL_PIXELS, cost: () => 4 },
  guided: {
    ...WITHIN_RADIUS,
    reach: ({ radius }) => onAllSides(2 * Math.ceil(radius)),
    rowsRead: guidedRows,
    ...ON_ALL_PIXELS,
    cost: () => 15,
  },
  max: EXTREME,
  min: EXTREME,
  median: { ...EXTREME, ...SYMMETRIC, ...BY_RUNS, cost: ({ radius }) => radius * (radius < 3 ? 2 : 10) },
  gaussian: GAUSSIAN,
  sharpen: { ...GAUSSIAN, cost: () => 4 },
  progressive: { ...GAUSSIAN, ...WHOLE_ROWS, rowsRead: progressiveRows, usesMask: true, cost: () => 15 },
  'weighted-gaussian': { ...GAUSSIAN, ...WHOLE_ROWS, cost: () => 8 },
  shadow: { ...GAUSSIAN, ...WHOLE_ROWS, reach: shadowGrowth, rowsRead: shadowRows, cost: () => 10 },
  matrix: PER_PIXEL,
  tone: { ...PER_PIXEL, ...ON_ALL_PIXELS },
  grain: { ...PER_PIXEL, ...ON_ALL_PIXELS },
  // A page's function may count pixels without a parameter for it.
  function: { ...PER_PIXEL, access: 'function', scales: false },
  made: PER_PIXEL,
  levels: { ...PER_PIXEL, ...ON_ALL_PIXELS, access: 'prepared', cost: () => 2 },
  'even-light': { ...PER_PIXEL, ...ON_ALL_PIXELS, access: 'prepared', cost: () => 6 },
  overlay: { ...PER_PIXEL, access: 'prepared', cost: () => 2 },
  crop: { ...PER_PIXEL, geometry: croppedSides, cost: () => 0.5 },
  turn: {
    ...PER_PIXEL,
    rowsRead: allRows,
    access: 'anywhere',
    geometry: ({ transposes }, { width, height }) =>
      sidesOf(transposes ? { width: height, height: width } : { width, height }),
  },
  warp: { ...SAMPLING, rowsRead: allRows, access: 'anywhere', cost: () => 8 },
  resize: { ...SAMPLING, rowsRead: resizeRows, cost: () => 3 },
  lut: { ...PER_PIXEL, cost: () => 5 },
  // A block never passes the picture's edge, so it has no reach: there is nothing to crop or grow.
  blocks: {
    ...PER_PIXEL,
    rowsRead: blockRows,
    alpha: () => 'premultiplied',
    leastZoom: ({ size }) => LEAST_BLOCK / size,
    cost: () => 1.5,
  },
  kernel: {
    ...WITHIN_RADIUS,
    ...BY_RUNS,
    reach: kernelReach,
    alpha: ({ keepsFlat }) => (keepsFlat ? 'premultiplied' : 'unchanged'),
    scales: false,
    sideways: transposedKernel,
    cost: ({ weights }) => 1 + weights.length / 16,
  },
  sobel: { ...WITHIN_RADIUS, reach: () => onAllSides(1), alpha: () => 'unchanged', scales: false, cost: () => 7 },
};

/** The table's entry for an operation. Call its functions with that same operation. */
export function kindOf<Name extends Operation['kind']>(operation: { kind: Name }): Kind<OperationOf<Name>> {
  return KINDS[operation.kind];
}

export function isGeometry(step: Step): boolean {
  return !!kindOf(step).geometry;
}

/** How many steps make the picture: those up to the last change of geometry. */
export function countMaking(steps: readonly Step[]): number {
  return steps.map(isGeometry).lastIndexOf(true) + 1;
}
