// A Gaussian whose σ differs from pixel to pixel. Each pixel blends the two rungs of a ladder that lie next to its own σ.
// In each row, a rung is computed only for the runs of columns that need it.

import { floorLog2 } from '../numbers.js';
import { ladder, type Rung, weightsDown } from '../plan/ladder.js';
import { strengthRowLength } from '../rows/mask-rows.js';
import type { Pass } from '../rows/pass.js';
import { BYTES, FLOATS, STRENGTHS } from '../rows/row-formats.js';
import type { Rows } from '../rows/row-stream.js';
import { byteRows } from '../rows/source-rows.js';
import type { OperationOf } from '../step.js';
import { pyramid } from './pyramid.js';

/** A strength this near to a rung's, as rounding leaves it, needs no other rung. */
const NEARLY = 0.99999;
/** A scale that makes a whole share of any strength but 0. */
const ALL_OR_NOTHING = 1e9;

/** A rung is computed for whole spans of columns, which hold whole cells. Narrower ones would save less than they cost. */
const NARROWEST_SPAN = 32;

/** Adds a rung's share to the columns from `from` up to `to` of row `y`. */
type RunAdder = (y: number, from: number, to: number, strengths: number) => void;

/** What all rungs share: the ladder's measures, and the rows that they work in. */
interface Work {
  readonly ratio: number;
  readonly margin: number;
  /** The result, as floats. */
  readonly sums: number;
  readonly columns: number;
  readonly samples: number;
  readonly shares: number;
}

/** `peak` is the strength at which the rung's share is 1. The share falls to 0 at the rungs on either side. */
function runAdder(pass: Pass, rung: Rung, rows: Int32Array, peak: number, work: Work): RunAdder {
  const { workspace, scratch, kernels } = pass;
  const { cell, weights } = rung;
  const { ratio, margin, sums, columns, samples, shares } = work;
  const radius = weights.length >> 1;
  const down = weightsDown(rung);
  const count = down[0].length;
  const firstRow = (rows.length - count) >> 1;
  const downWeights = scratch.table('f32', down.flat());
  const downAddresses = scratch.allocate(4 * count);
  const alongWeights = scratch.table('f32', weights);
  const addresses = weights.map((_, x) => columns + FLOATS.size * x);
  const alongAddresses = scratch.table('i32', addresses);
  // The two lines of `rungShares`, one rising to the peak and one falling from it. The source's rung only falls.
  const rise = weights.length > 1 ? [ratio / peak, -1] : [0, ratio];
  const slopes = [...rise, -1 / peak, ratio].map((value) => value / (ratio - 1));
  const shareTable = scratch.table('f32', slopes);

  return (y, from, to, strengths) => {
    const offset = FLOATS.size * ((margin + from) / cell - radius - 1);
    const { i32 } = workspace;
    for (let i = 0; i < count; i++) i32[(downAddresses >> 2) + i] = rows[firstRow + i] + offset;
    // The B-spline needs a sample more on either side.
    const length = (to - from) / cell + 2;
    const rowWeights = downWeights + 4 * count * (y & (cell - 1));
    kernels.weighFloats(columns, downAddresses, rowWeights, count, length + 2 * radius, 0, 0);
    kernels.weighFloats(samples, alongAddresses, alongWeights, weights.length, length, 0, 0);
    kernels.rungShares(shares, strengths + STRENGTHS.size * from, shareTable, to - from);
    kernels.addEnlarged(sums + FLOATS.size * from, samples, shares, to - from, cell);
  };
}

export function* progressive(pass: Pass, { sigma }: OperationOf<'progressive'>, y: number, onBytes: boolean): Rows {
  const { workspace, scratch, kernels } = pass;
  const width = strengthRowLength(pass.width);
  const { rungs, ratio, margin } = ladder(sigma, pass.step.light);
  const spanWidth = Math.max(NARROWEST_SPAN, rungs.at(-1)!.cell);
  const spans = (width / spanWidth) | 0;
  const work = {
    ratio,
    margin,
    sums: pass.allocateRow(FLOATS, width),
    columns: pass.allocateRow(FLOATS, width + 2 * margin),
    samples: pass.allocateRow(FLOATS, width),
    shares: pass.allocateRow(STRENGTHS, width),
  };
  // The last rung on a level reads the most of its rows.
  const reaches: number[] = [];
  for (const { cell, weights } of rungs) reaches[floorLog2(cell)] = (weights.length >> 1) + +(cell > 1);
  const rowCounts = reaches.map((reach) => 2 * reach + 1);
  const levels = pyramid(pass, width, margin, rowCounts);
  // For each level, the addresses of the rows around the present one.
  const rowsInReach = rowCounts.map((count) => new Int32Array(count));
  const peaks = rungs.map((rung) => (sigma ? rung.sigma / sigma : 1));
  const adders = rungs.map((rung, i) => runAdder(pass, rung, rowsInReach[floorLog2(rung.cell)], peaks[i], work));

  // For each span of the row, a bit for each rung that it needs.
  const needs = scratch.allocate(4 * spans);
  const limits = peaks.flatMap((peak, i) => [i ? peak / (ratio * NEARLY) : -1, peak * ratio * NEARLY]);
  const limitTable = scratch.table('f32', limits);
  const original = byteRows(pass, { capacity: 1, margins: pass.reach });

  // For each rung, the columns at which its runs start and end, in turn.
  const borders = rungs.map((): number[] => []);

  function findBorders(): void {
    const { i32 } = workspace;
    for (let span = 0, before = 0; span <= spans; span++) {
      const needed = span < spans ? i32[(needs >> 2) + span] : 0;
      for (let changed = needed ^ before; changed; changed &= changed - 1) {
        borders[floorLog2(changed & -changed)].push(span * spanWidth);
      }
      before = needed;
    }
  }

  for (; ; y++) {
    const strengths = pass.maskRows!(y);
    const allNeeds = kernels.markRanges(needs, strengths, spanWidth, spans, limitTable, rungs.length);
    findBorders();
    // A sum of no rows is the fastest way to zeros.
    kernels.weighFloats(work.sums, 0, 0, 0, width, 0, 0);
    let readyLevel = -1;
    for (let rung = 0; rung < rungs.length; rung++) {
      if (!(allNeeds & (1 << rung))) continue;
      const level = floorLog2(rungs[rung].cell);
      const rows = rowsInReach[level];
      for (let i = 0; level > readyLevel && i < rows.length; i++) {
        const row = (y >> level) - reaches[level] + i;
        if (!levels[level].holds(row)) yield* levels[level].make(row);
        rows[i] = levels[level].at(row);
      }
      readyLevel = level;
      while (borders[rung].length) {
        const to = borders[rung].pop()!;
        adders[rung](y, borders[rung].pop()!, to, strengths);
      }
    }
    const result = pass.narrow(FLOATS, work.sums);
    // Where the strength is 0, the source stays byte for byte. Floats give that too, except for clear pixels.
    if (allNeeds & 1 && !onBytes) {
      const source = original.at(y) + BYTES.size * pass.reach.left;
      kernels.blend(result, source, result, strengths, pass.width, ALL_OR_NOTHING, 0);
    }
    yield result;
  }
}
