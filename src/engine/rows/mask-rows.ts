// A mask as rows of strengths under the result of a step.

import type { Pixels, Size } from '../../base/pixels.js';
import { type GradientLayout, layOutGradient } from '../gradient.js';
import { contentOf } from '../input.js';
import { isByLuma, isInverse, type Mask, type PictureMask, STRENGTH_SPAN } from '../mask.js';
import { clamp } from '../numbers.js';
import type { Sides } from '../step.js';
import { ring, rowsWithinBudget } from './ring.js';
import { BYTES, FLOATS, STRENGTHS } from './row-formats.js';
import type { Memory } from './scratch.js';
import type { Tap } from './taps.js';
import { tapSummer } from './weighted-sums.js';

/** Slopes and offsets stay within this, so that no product of them overflows a float32. */
const LARGEST = 1e12;

const bounded = (value: number): number => clamp(value, -LARGEST, LARGEST);

/** Gives the address of the strengths for row `y` of the source's plane. They stay there until the next call. */
export type MaskRows = (y: number) => number;

/** The columns of the source's plane that a result covers. */
type Span = Pick<Sides, 'left' | 'right'>;

/** The columns that a row of strengths spans, with its padding. */
interface Columns {
  readonly left: number;
  readonly length: number;
}

/** How many strengths a row has for a result of that width. */
export function strengthRowLength(width: number): number {
  return STRENGTH_SPAN * Math.ceil(width / STRENGTH_SPAN);
}

function gradientRows({ scratch, kernels }: Memory, layout: GradientLayout, { left, length }: Columns): MaskRows {
  const { points, xScale, yScale } = layout;
  const segments = points.flatMap(({ place, strength }, i) => {
    const next = points.at(i + 1);
    const slope = next && next.place > place ? (next.strength - strength) / (next.place - place) : 0;
    return [place, place, strength, bounded(slope)];
  });
  // `gradientRow` in scalar/mask.ts describes the table.
  const table = scratch.table('f32', [NaN, 0, points[0].strength, 0, ...segments, NaN]);
  const row = scratch.allocate(STRENGTHS.size * length);
  const start = bounded((left + 0.5 - layout.x) * xScale);
  return (y) => {
    kernels.gradientRow(
      row,
      table,
      length,
      start,
      bounded(xScale),
      bounded((y + 0.5 - layout.y) * yScale),
      +layout.isRadial,
    );
    return row;
  };
}

/** How many of a mask's pixels make up one of the source's, along an axis. */
function tapCount(sourceSide: number, maskSide: number): number {
  return Math.ceil(2 * Math.max(maskSide / sourceSide, 1));
}

/**
 * The mask's pixels that make up the pixel `at` of the source, with their index as `y`. Enlarging is bilinear. For reducing,
 * the same triangle is widened to take in every pixel.
 */
function stretchTaps(at: number, sourceSide: number, maskSide: number): Tap[] {
  const ratio = maskSide / sourceSide;
  const radius = Math.max(ratio, 1);
  const middle = (clamp(at, 0, sourceSide - 1) + 0.5) * ratio - 0.5;
  const first = Math.floor(middle - radius) + 1;
  const taps = [];
  let sum = 0;
  for (let index = first; index < first + tapCount(sourceSide, maskSide); index++) {
    const weight = Math.max(radius - Math.abs(index - middle), 0);
    taps.push({ x: 0, y: clamp(index, 0, maskSide - 1), weight });
    sum += weight;
  }
  for (const tap of taps) tap.weight /= sum;
  return taps;
}

/** Makes a function that stretches the strengths at `from` along the row. */
function rowStretcher(
  { scratch, kernels }: Memory,
  from: number,
  maskWidth: number,
  sourceWidth: number,
  { left, length }: Columns,
): (to: number) => void {
  const count = tapCount(sourceWidth, maskWidth);
  const addresses = new Int32Array(count * length);
  const weights = new Float32Array(count * length);
  for (let x = 0; x < length; x++) {
    stretchTaps(left + x, sourceWidth, maskWidth).forEach(({ y: column, weight }, i) => {
      addresses[i * length + x] = from + STRENGTHS.size * column;
      weights[i * length + x] = weight;
    });
  }
  const addressTable = scratch.table('i32', addresses);
  const weightTable = scratch.table('f32', weights);
  return (to) => kernels.stretch(to, addressTable, weightTable, count, length);
}

function pictureRows(
  memory: Memory,
  { input, mode }: PictureMask,
  source: Size,
  area: Span,
  columns: Columns,
): MaskRows {
  const mask = contentOf(input) as Pixels;
  const { workspace, scratch, kernels } = memory;
  const rowBytes = BYTES.size * mask.width;
  const bytes = scratch.allocate(rowBytes);
  const fits = mask.width === source.width && area.left === 0 && area.right === source.width;
  const stretch = fits ? undefined : rowStretcher(memory, bytes, mask.width, source.width, columns);

  // Four strengths are summed as one pixel of floats.
  const length = columns.length / 4;
  const capacity = rowsWithinBudget(tapCount(source.height, mask.height), FLOATS.size * length);
  const rows = ring(memory, { format: FLOATS, length, capacity }, (y, to) => {
    workspace.u8.set(mask.data.subarray(rowBytes * y, rowBytes * (y + 1)), bytes);
    // A strength is as large as a pixel, so a row that is yet to be stretched is converted in place.
    kernels.toStrengths(stretch ? bytes : to, bytes, mask.width, +isByLuma(mode), +isInverse(mode));
    stretch?.(to);
  });
  if (mask.height === source.height) return (y) => rows.at(clamp(y, 0, mask.height - 1));

  const sum = tapSummer(memory, rows);
  const row = scratch.allocate(FLOATS.size * length);
  return (y) => {
    // Only a few of the mask's rows are summed, so the pauses are skipped.
    Array.from(sum(row, stretchTaps(y, source.height, mask.height), 0));
    return row;
  };
}

/** The rows of a mask on a source of that size, for a result that covers `area` of the source's plane. */
export function maskRows(memory: Memory, mask: Mask, source: Size, area: Span): MaskRows {
  const columns = { left: area.left, length: strengthRowLength(area.right - area.left) };
  if (mask.shape !== 'picture') return gradientRows(memory, layOutGradient(mask, source), columns);
  return pictureRows(memory, mask, source, area, columns);
}
