import { startOperation } from '../operations/index.js';
import { isTransparentOutside } from '../plan/edges.js';
import { computedAreas, outputArea, reach, rowsRead } from '../plan/geometry.js';
import { kindOf } from '../plan/kinds.js';
import { maskRows } from '../rows/mask-rows.js';
import { Pass } from '../rows/pass.js';
import type { RowSource } from '../rows/row-source.js';
import { PAUSE, type Rows } from '../rows/row-stream.js';
import { Scratch } from '../rows/scratch.js';
import type { Workspace } from '../rows/workspace.js';
import type { Step } from '../step.js';
import { OpacityScan } from './opacity-scan.js';
import { RowAssembler } from './row-assembler.js';

/** When the operation can work on the source's bytes as they are, with no premultiplying and no change of light. */
function whenOnBytes({ step, premultiplied }: Pass): 'always' | 'never' | 'where-opaque' {
  if (kindOf(step).access === 'anywhere') return 'never';
  if (step.light === 'linear' && !kindOf(step).worksOnBytesInLinearLight) return 'never';
  if (!premultiplied) return 'always';
  if (isTransparentOutside(step.edge)) return 'never';
  return step.alpha === 'opaque' ? 'always' : 'where-opaque';
}

/** Asks a step's operation for its rows. It restarts the operation after a gap, and where `onBytes` changes. */
class RowComputer {
  readonly #pass: Pass;
  #rows: Rows | undefined;
  #onBytes = false;

  constructor(pass: Pass) {
    this.#pass = pass;
  }

  /** Works on row `y`, and gives its address, or `PAUSE` if it has to be asked again. */
  compute(y: number, onBytes: boolean): number {
    if (!this.#rows || this.#onBytes !== onBytes) {
      this.#pass.reset();
      this.#rows = startOperation(this.#pass, this.#pass.step, y, onBytes);
      this.#onBytes = onBytes;
    }
    return this.#rows.next().value!;
  }

  /** Notes that a row was not computed, so the operation has to restart at the next. */
  skip(): void {
    this.#rows = undefined;
  }
}

/** The finished rows of a step's result, from its row `top` down. */
export function* stepRows(step: Step, source: RowSource, workspace: Workspace, top: number): Rows {
  const area = outputArea(step, source);
  const { alpha, usesMask } = kindOf(step);
  const mask =
    step.mask &&
    maskRows({ workspace, kernels: workspace.kernels, scratch: new Scratch(workspace) }, step.mask, source, area);
  const pass = new Pass({ step, source, workspace, area, reach: reach(step), alpha: alpha(step), maskRows: mask });
  const assembler = new RowAssembler(pass, computedAreas(step, source), usesMask ? undefined : mask);
  const computer = new RowComputer(pass);
  const scan = new OpacityScan(pass);
  const onBytesWhen = whenOnBytes(pass);
  const rowsFor = rowsRead(step, source.height);

  for (let y = area.top + top; ; y++) {
    const { first, last } = rowsFor(y);
    while (!source.prepare(first, last)) yield PAUSE;
    assembler.moveTo(y);
    if (!assembler.needsComputing) {
      computer.skip();
      yield assembler.original();
      continue;
    }

    let onBytes = onBytesWhen === 'always';
    if (onBytesWhen === 'where-opaque') {
      // The choice depends only on the rows that this row reads, so bands cannot change a byte.
      while (!scan.advance(first, last)) yield PAUSE;
      onBytes = scan.isOpaqueFrom(first);
    }
    let row = computer.compute(y, onBytes);
    while (row === PAUSE) {
      yield PAUSE;
      row = computer.compute(y, onBytes);
    }
    yield assembler.assemble(row);
  }
}
