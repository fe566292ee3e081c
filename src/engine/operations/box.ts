import { LARGEST_WEIGHT } from '../fixed-point.js';
import { around, floorLog2, total } from '../numbers.js';
import { isTransparentOutside } from '../plan/edges.js';
import { LINEAR_STEPS, linearLevels } from '../rows/light.js';
import type { Pass } from '../rows/pass.js';
import { BYTE_SUMS, BYTES, type RowFormat } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { sourceRows } from '../rows/source-rows.js';
import { columnTaps } from '../rows/taps.js';
import { tapSummer } from '../rows/weighted-sums.js';
import type { Shortcuts } from '../rows/workspace.js';
import type { OperationOf } from '../step.js';
import { type RunningSum, runningSum } from './running-sum.js';

/** The whole radii whose sums fit 16 bits and divide exactly there. */
const SMALL_RADII = [1, 2, 3];
/** Four 16-bit sums of `BYTES`. */
const SMALL_SUMS: RowFormat<'small-sums'> = { name: 'small-sums', size: 8 };
/** Up to this whole radius, a box of premultiplied pixels fits 31 bits. */
const LARGEST_WIDE_RADIUS = 90;
/** From this on, split rows leave too few bits for the fraction of a radius. */
const SPLIT_RADIUS_LIMIT = 60;
/** With linear light cut to this many bits, the sums down the columns are exact, wherever a band starts. */
const LINEAR_BITS = 14;
/** If a column of the box has this many bytes, a row has left the cache by the time that it is subtracted. */
const CACHED_COLUMN_BYTES = 512;

/** Keeps a sum for each column, which gains a row of bytes and loses one. It takes a whole radius. */
function* byColumns(
  pass: Pass,
  format: RowFormat,
  move: (columns: number, gained: number, lost: number, length: number) => void,
  slide: (columns: number) => void,
  y: number,
): Rows {
  const radius = pass.reach.top;
  const span = 2 * radius + 1;
  const { at, length: columns } = pass.planeRows(BYTES.size * span < CACHED_COLUMN_BYTES ? span + 1 : 2);
  const { length, start, fill } = pass.padding(format, { left: radius + 1, right: radius });
  const columnSums = pass.allocateRow(format, length);
  const zeros = pass.allocateRow(BYTES, columns);
  for (let row = y - radius; row <= y + radius; row++) {
    move(columnSums + start, at(row), zeros, columns);
    yield PAUSE;
  }
  for (; ; y++) {
    fill(columnSums);
    slide(columnSums);
    yield pass.result;
    move(columnSums + start, at(y + radius + 1), at(y - radius), columns);
  }
}

function smallBox(pass: Pass, { moveSmallColumns, slideSmall }: Shortcuts, span: number, y: number): Rows {
  const slide = (columns: number): void => slideSmall(pass.result, columns + SMALL_SUMS.size, span, pass.width);
  return byColumns(pass, SMALL_SUMS, moveSmallColumns, slide, y);
}

function wideBox(pass: Pass, span: number, y: number): Rows {
  const { kernels, scratch, result, srgbTable } = pass;
  const full = 255 * (srgbTable ? LINEAR_STEPS : 1);
  const levels = srgbTable && linearLevels(LINEAR_BITS).map((level) => Math.round(LINEAR_STEPS * level));
  const linear = levels && scratch.table('i16', levels);
  const shift = Math.max(floorLog2((255 * full * span * span) / 2 ** 30), 0);
  return byColumns(
    pass,
    BYTE_SUMS,
    (columns, gained, lost, length) => kernels.moveWideColumns(columns, gained, lost, length, linear),
    (columns) => {
      for (const { from, to } of pass.runs) {
        const start = columns + BYTE_SUMS.size * from;
        kernels.slideWide(result + BYTES.size * from, start, span, to - from, full, shift, srgbTable);
      }
    },
    y,
  );
}

/** Whether split rows are accurate enough. */
function canSplit({ step }: Pass, radius: number): boolean {
  if (!Number.isInteger(radius)) return radius < SPLIT_RADIUS_LIMIT;
  // An opaque picture must come out exact also beside transparent edges, and split rows end in floats, which are not.
  return !isTransparentOutside(step.edge);
}

/** The largest weight of an inner tap that keeps sums over a box of `side` pixels exact. */
function largestInnerWeight(format: RunningSum['format'], side: number): number {
  switch (format.name) {
    case 'bytes':
      // 256 × (weight × side)² < 2^31
      return Math.floor(2896 / side);
    case 'split':
      // 256 × weight × side² ≤ 2^31
      return Math.floor(Math.min(2 ** 23 / (side * side), LARGEST_WEIGHT));
    case 'doubles':
      // 2^30 × weight × side ≤ 2^53
      return Math.floor(2 ** 23 / side);
  }
}

/** A running sum down each column, and another along the row. Weights are whole numbers, so that both are exact. */
export function* box(pass: Pass, { radius }: OperationOf<'box'>, y: number, onBytes: boolean): Rows {
  // Taps within `inner` of the middle have the full weight. The two at `outer` carry the radius's fraction.
  const inner = Math.floor(radius);
  const outer = inner + 1;
  const span = 2 * inner + 1;
  const { shortcuts } = pass.workspace;
  if (shortcuts && onBytes && SMALL_RADII.includes(radius)) return yield* smallBox(pass, shortcuts, span, y);
  const isWide = !onBytes && radius > 0 && radius === inner && radius <= LARGEST_WIDE_RADIUS;
  if (isWide && (pass.srgbTable || canSplit(pass, radius))) return yield* wideBox(pass, span, y);

  const { format, sumFormat, slide } = runningSum(pass, onBytes, canSplit(pass, radius));
  const unit = largestInnerWeight(format, 2 * radius + 2);
  const outerWeight = Math.round(unit * (radius - inner));
  const innerWeight = outerWeight ? unit : 1;
  const weights = around(outer, (offset) => (Math.abs(offset) === outer ? outerWeight : innerWeight));
  const sideWeight = total(weights);
  const divisor = sideWeight * sideWeight;
  // What a column's sum gains when the box moves down by one pixel. All but two or four of these are 0.
  const changes = [0, ...weights].map((weight, i) => weight - (weights[i] ?? 0));
  const changeTaps = columnTaps(changes, -outer - 1);

  // Reading a row again is faster than keeping it outside the cache.
  const capacity = span * format.size < CACHED_COLUMN_BYTES ? span + 3 : 2;
  const sum = tapSummer(pass, sourceRows(pass, format, { capacity, linearBits: LINEAR_BITS }));
  const { length, start, fill } = pass.padding(sumFormat, { left: outer, right: outer });
  const columnSums = pass.allocateRow(sumFormat, length);
  const taps = columnTaps(weights, -outer);

  yield* sum(columnSums + start, taps, y);
  for (; ; y++) {
    fill(columnSums);
    yield slide(columnSums, columnSums, span, innerWeight, outerWeight, divisor);
    // With a radius of 0, the row above is no longer there to be subtracted.
    yield* radius ? sum(columnSums + start, changeTaps, y + 1, true) : sum(columnSums + start, taps, y + 1);
  }
}
