// The guided filter: He, Sun and Tang, "Guided Image Filtering" (2010). One round of box sums fits a line to each
// box, and a second takes the mean of the lines. Both are running sums, so the radius does not change the cost.

import { clamp } from '../numbers.js';
import { isTransparentOutside, repeatsOutside } from '../plan/edges.js';
import type { Pass } from '../rows/pass.js';
import { unfilledRing } from '../rows/ring.js';
import { BYTES, FLOATS, type RowFormat } from '../rows/row-formats.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import type { Kernels } from '../rows/workspace.js';
import type { OperationOf } from '../step.js';

/** The weights of a column add up to at most this, so that its sum fits 31 bits. */
const COLUMN_WEIGHT = 2047;
/** A larger threshold changes no level, and would overflow a float32. */
const LARGEST_THRESHOLD = 1e5;
/** Eight 32-bit whole numbers, as ../scalar/guided.ts describes. */
const TERMS: RowFormat<'terms'> = { name: 'terms', size: 32 };

/** The address of a row as wide as the source. It must stay there during a call with the other `place`. */
type RowAt = (y: number, place: 0 | 1) => number;

/** The sums of the columns of the boxes, from row `y` down. `move` adds to them. */
function* columnSums(pass: Pass, radius: number, move: Kernels['moveTerms'], rowAt: RowAt, y: number): Rows {
  const { width } = pass.source;
  const inner = Math.floor(radius);
  const outer = inner + 1;
  const innerWeight = Math.floor(COLUMN_WEIGHT / (2 * radius + 2));
  const outerWeight = Math.round(innerWeight * (radius - inner));
  // A fractional box is the sum of two whole ones.
  const boxes = [
    { reach: inner, weight: innerWeight - outerWeight },
    { reach: outer, weight: outerWeight },
  ].filter(({ weight }) => weight);

  // These margins lie around the source's columns, whatever those of the result.
  const margins = { left: outer + pass.left, right: outer + width - pass.left - pass.width };
  const { length, start, fill } = pass.padding(TERMS, margins);
  const columns = pass.allocateRow(TERMS, length);
  const zeros = pass.allocateRow(TERMS, width);
  for (const { reach, weight } of boxes) {
    for (let row = y - reach; row <= y + reach; row++) {
      move(columns + start, rowAt(row, 0), zeros, width, weight);
      yield PAUSE;
    }
  }
  for (; ; y++) {
    fill(columns);
    yield columns;
    for (const { reach, weight } of boxes) {
      move(columns + start, rowAt(y + reach + 1, 0), rowAt(y - reach, 1), width, weight);
    }
  }
}

export function* guided(pass: Pass, { radius, threshold }: OperationOf<'guided'>, y: number): Rows {
  const { kernels, left, step } = pass;
  const { width, height } = pass.source;
  const reach = Math.ceil(radius);
  const span = 2 * Math.floor(radius) + 1;
  const relativeThreshold = Math.min(threshold, LARGEST_THRESHOLD) / 255;
  const noise = relativeThreshold * relativeThreshold;
  const bytes = pass.allocateRow(BYTES, width);
  const widen = pass.widener(FLOATS);
  const readFloats = (row: number, to: number): number => {
    pass.read(row, bytes);
    widen(to, bytes, width);
    return to;
  };

  // The edge applies to the lines as it does to the pixels. Only a clamped one differs from fitting lines outside.
  const isClamped = !repeatsOutside(step.edge) && !isTransparentOutside(step.edge);
  const lineRow = (row: number): number => (isClamped ? clamp(row, 0, height - 1) : row);
  const lines = unfilledRing(pass, { format: TERMS, length: width, capacity: 2 * reach + 2 });
  let nextLine = lineRow(y - reach);
  const places = [pass.allocateRow(FLOATS, width), pass.allocateRow(FLOATS, width)];
  const pixelSums = columnSums(pass, radius, kernels.moveMoments, (row, i) => readFloats(row, places[i]), nextLine);
  const lineSums = columnSums(pass, radius, kernels.moveTerms, (row) => lines.at(lineRow(row)), y);

  // A grown result has clear pixels on both sides.
  const pixels = pass.allocateRow(FLOATS, Math.max(width, pass.width)) + FLOATS.size * Math.max(-left, 0);
  let columns: number;
  for (; ; y++) {
    for (; nextLine <= lineRow(y + reach); nextLine++) {
      while ((columns = pixelSums.next().value!) === PAUSE) yield PAUSE;
      pass.read(nextLine, bytes);
      kernels.fitLines(lines.at(nextLine), bytes, columns, width, span, radius % 1, noise);
      yield PAUSE;
    }
    while ((columns = lineSums.next().value!) === PAUSE) yield PAUSE;
    kernels.applyLines(readFloats(y, pixels), columns, width, span, radius % 1);
    yield pass.narrow(FLOATS, pixels + FLOATS.size * left);
  }
}
