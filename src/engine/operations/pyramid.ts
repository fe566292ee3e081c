// The source as floats at its own size, at a half, a quarter and so on. Sample j of a level stands for the cell of
// pixels that starts at j × cell, so the grid is the same for every band. Rows are made when they are first needed.

import type { Pass } from '../rows/pass.js';
import { type OwnRing, ring, rowsWithinBudget } from '../rows/ring.js';
import { FLOATS } from '../rows/row-formats.js';
import { PAUSE } from '../rows/row-stream.js';
import { byteRows } from '../rows/source-rows.js';
import { columnTaps } from '../rows/taps.js';
import { tapSummer } from '../rows/weighted-sums.js';
import { resampler } from './resampler.js';

/** Halving with these weights until a cell has c pixels adds a variance of (c² − 1) ÷ 4. */
const HALVING = [1 / 8, 3 / 8, 3 / 8, 1 / 8];

/** A row starts the margin to the left of the result. Its outermost samples are not valid. */
export interface Level extends OwnRing<typeof FLOATS> {
  /** As `at`, with pauses between the many rows that this may take. */
  readonly make: (row: number) => Iterable<typeof PAUSE>;
}

function halved(pass: Pass, finer: Level, rowsUsed: number, rowsInMargins: number): Level {
  const length = finer.length / 2;
  const sumDown = tapSummer(pass, finer);
  const taps = columnTaps(HALVING, -1);
  const columnSums = pass.allocateRow(FLOATS, 1 + finer.length);
  const halveAlong = resampler(pass, columnSums, HALVING, { length, fromStep: 2 });
  // Coarser levels read this level's rows before its own rungs do. Keeping them until then saves making them twice.
  const capacity = Math.max(rowsUsed, rowsWithinBudget(rowsInMargins, FLOATS.size * length));
  const rows = ring(pass, { format: FLOATS, length, capacity }, (row, to) => {
    // Four taps are one batch, so the sum does not pause.
    sumDown(columnSums + FLOATS.size, taps, 2 * row).next();
    halveAlong(to);
  });
  function* make(row: number): Iterable<typeof PAUSE> {
    if (rows.holds(row)) return;
    for (const { y } of taps) yield* finer.make(2 * row + y);
    rows.at(row);
    yield PAUSE;
  }
  return { ...rows, make };
}

/**
 * A level for each of `rowsUsed`, which says how many of its rows must be there at once. They reach `margin`
 * pixels past `width` columns of the result. Both are multiples of the largest cell.
 */
export function pyramid(pass: Pass, width: number, margin: number, rowsUsed: number[]): Level[] {
  const { at, length } = byteRows(pass, { capacity: 1, margins: { left: margin, right: margin + width - pass.width } });
  const widen = pass.widener(FLOATS);
  const fullSize = (capacity: number): Level => ({
    ...ring(pass, { format: FLOATS, length, capacity }, (row, to) => widen(to, at(row), length)),
    make: () => [],
  });
  // Widening a row twice is faster than keeping it from the time when it is halved.
  const levels = [fullSize(HALVING.length)];
  for (let i = 1; i < rowsUsed.length; i++) {
    levels.push(halved(pass, levels[i - 1], rowsUsed[i], ((2 * margin) >> i) + 2));
  }
  levels[0] = fullSize(rowsUsed[0]);
  return levels;
}
