import { isTransparentOutside } from '../plan/edges.js';
import { computedAreas, outputArea, reach, rowsRead } from '../plan/geometry.js';
import { kindOf, type Savings } from '../plan/kinds.js';
import { maskRows } from '../rows/mask-rows.js';
import { Pass } from '../rows/pass.js';
import { BYTES, type Run } from '../rows/row-formats.js';
import type { RowSource } from '../rows/row-source.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { Scratch } from '../rows/scratch.js';
import type { Workspace } from '../rows/workspace.js';
import type { Step } from '../step.js';
import { OpacityScan, type PlainRun } from './opacity-scan.js';
import { RowAssembler } from './row-assembler.js';
import { RowComputer } from './row-computer.js';

const NO_RUNS: PlainRun[] = [];

/** When the operation can work on the source's bytes as they are, with no premultiplying and no change of light. */
function whenOnBytes({ step, premultiplied }: Pass): 'always' | 'never' | 'where-opaque' {
  if (kindOf(step).access === 'anywhere') return 'never';
  if (step.light === 'linear' && !kindOf(step).worksOnBytesInLinearLight) return 'never';
  if (!premultiplied) return 'always';
  if (isTransparentOutside(step.edge)) return 'never';
  return step.alpha === 'opaque' ? 'always' : 'where-opaque';
}

function savingsOf({ step, premultiplied }: Pass): Savings {
  return premultiplied && step.edge !== 'wrap' && step.alpha !== 'opaque' ? kindOf(step).savings(step) : 'none';
}

/** The runs of a row of that width that lie between some others. */
function runsBetween(others: Run[], width: number): Run[] {
  const runs: Run[] = [];
  for (let i = 0; i <= others.length; i++) {
    const from = i ? others[i - 1].to : 0;
    const to = i < others.length ? others[i].from : width;
    if (from < to) runs.push({ from, to });
  }
  return runs;
}

/** The finished rows of a step's result, from its row `top` down. */
export function* stepRows(step: Step, source: RowSource, workspace: Workspace, top: number): Rows {
  const area = outputArea(step, source);
  const { alpha, usesMask } = kindOf(step);
  const mask =
    step.mask &&
    maskRows({ workspace, kernels: workspace.kernels, scratch: new Scratch(workspace) }, step.mask, source, area);
  const setup = { step, source, workspace, area, reach: reach(step), alpha: alpha(step), maskRows: mask };
  const pass = new Pass(setup);
  const { kernels, result, width, runs: wholeRow } = pass;
  const assembler = new RowAssembler(pass, computedAreas(step, source), usesMask ? undefined : mask);
  const computer = new RowComputer(pass);
  /** Works on bytes beside `computer`, for the opaque runs of translucent rows. */
  let opaqueComputer: RowComputer | undefined;
  const onBytesWhen = whenOnBytes(pass);
  const savings = savingsOf(pass);
  const mayUseOpaqueRuns = savings === 'clear-and-opaque' && onBytesWhen === 'where-opaque';
  const scan = new OpacityScan(pass, savings !== 'none');
  const rowsFor = rowsRead(step, source.height);

  function* fillPlainRuns(row: number, runs: PlainRun[], y: number): Rows {
    let opaqueRow = PAUSE;
    for (const { from, to, isOpaque } of runs) {
      const start = BYTES.size * from;
      if (isOpaque) {
        opaqueComputer ??= new RowComputer(new Pass(setup));
        while ((opaqueRow ||= opaqueComputer.compute(y, true)) === PAUSE) yield PAUSE;
        kernels.copy(row + start, opaqueRow + start, to - from);
      } else {
        workspace.u8.fill(0, row + start, row + BYTES.size * to);
      }
    }
  }

  for (let y = area.top + top; ; y++) {
    const { first, last } = rowsFor(y);
    while (!source.prepare(first, last)) yield PAUSE;
    assembler.moveTo(y);
    if (!assembler.needsComputing) {
      yield assembler.original();
      continue;
    }

    // Each choice depends only on the rows that this row reads, so bands cannot change a byte.
    if (onBytesWhen === 'where-opaque' || savings !== 'none') while (!scan.advance(first, last)) yield PAUSE;
    const onBytes = onBytesWhen === 'where-opaque' ? scan.isOpaqueFrom(first) : onBytesWhen === 'always';
    const plainRuns = onBytes ? NO_RUNS : scan.plainRunsFrom(first, mayUseOpaqueRuns);
    pass.runs = plainRuns.length ? runsBetween(plainRuns, width) : wholeRow;

    let row = result;
    if (pass.runs.length) while ((row = computer.compute(y, onBytes)) === PAUSE) yield PAUSE;
    if (plainRuns.length) yield* fillPlainRuns(row, plainRuns, y);
    yield assembler.assemble(row);
  }
}
