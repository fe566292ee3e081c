// What the engine knows about each kind of step. Code that serves all kinds asks this table, and never tests `kind`.

import { blocks } from './operations/blocks.js';
import { box } from './operations/box.js';
import { disc } from './operations/disc.js';
import { extreme } from './operations/extreme.js';
import { gaussian, gaussianMargin } from './operations/gaussian.js';
import { guided } from './operations/guided.js';
import { kernel } from './operations/kernel.js';
import { ladder } from './operations/ladder.js';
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
import type { Operation, OperationOf, Sides, Step } from './step.js';

/** Gives the first and last row that are read for row `y` of the source's plane. They may lie past its edges. */
export type RowsRead = (y: number) => { first: number; last: number };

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

function onAllSides(distance: number): Sides {
  const pixels = Math.ceil(distance);
  return { left: pixels, top: pixels, right: pixels, bottom: pixels };
}

function radiusReach({ radius }: { radius: number }): Sides {
  return onAllSides(radius);
}

function gaussianReach({ sigma }: { sigma: number }): Sides {
  return onAllSides(3 * sigma);
}

/** The anchor is at floor(size / 2), so an even kernel reaches further left and up. */
function kernelReach({ width, height }: OperationOf<'kernel'>): Sides {
  return { left: width >> 1, top: height >> 1, right: (width - 1) >> 1, bottom: (height - 1) >> 1 };
}

function rowsInReach(_operation: unknown, { reach }: { reach: Sides }): RowsRead {
  return (y) => ({ first: y - reach.top, last: y + reach.bottom });
}

function rowsAround(margin: number): RowsRead {
  return (y) => ({ first: y - margin, last: y + margin });
}

function gaussianRows({ sigma }: { sigma: number }): RowsRead {
  return rowsAround(gaussianMargin(sigma));
}

/** How far a shadow stands out on each side, which is what `grow` adds. It reads as far on the opposite side. */
function shadowGrowth({ x, y, sigma }: OperationOf<'shadow'>): Sides {
  const towards = (offset: number): number => Math.max(Math.ceil(3 * sigma) + Math.ceil(offset), 0);
  return { left: towards(-x), top: towards(-y), right: towards(x), bottom: towards(y) };
}

function shadowRows({ y: offset, sigma }: OperationOf<'shadow'>): RowsRead {
  const margin = gaussianMargin(sigma);
  const down = Math.floor(offset);
  return (y) => ({ first: y - Math.max(down + 1 + margin, 0), last: y + Math.max(margin - down, 0) });
}

function blockRows({ size }: OperationOf<'blocks'>, { height }: { height: number }): RowsRead {
  return (y) => {
    const first = y - (y % size);
    return { first, last: Math.min(first + size, height) - 1 };
  };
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
    rowsRead: ({ sigma }, { light }) => rowsAround(ladder(sigma, light).margin),
    alpha: () => 'premultiplied',
    worksOnBytesInLinearLight: false,
    scales: true,
    usesMask: true,
    cost: () => 15,
    start: progressive,
  },
  guided: {
    reach: ({ radius }) => onAllSides(2 * Math.ceil(radius)),
    // Even with a radius of 0, its running sums subtract the row above.
    rowsRead: (_, { reach }) => rowsAround(reach.top || 1),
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
