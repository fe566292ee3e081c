import type { Band } from '../base/pixels.js';
import { isTransparentOutside } from './edges.js';
import { computedAreas, outputArea, reach, rowsRead } from './geometry.js';
import { kindOf } from './kinds.js';
import { OpacityScan } from './opacity-scan.js';
import { Pass, PAUSE, type Rows } from './pass.js';
import { BYTES } from './row-formats.js';
import { RowWriter } from './row-writer.js';
import type { Step } from './step.js';
import type { Workspace } from './workspace.js';

/** When the operation can work on the source's bytes as they are, with no premultiplying and no change of light. */
function whenOnBytes({ step, premultiplied }: Pass): 'always' | 'never' | 'where-opaque' {
  if (step.light === 'linear' && !kindOf(step).worksOnBytesInLinearLight) return 'never';
  if (!premultiplied) return 'always';
  if (isTransparentOutside(step.edge)) return 'never';
  return step.alpha === 'opaque' ? 'always' : 'where-opaque';
}

/** Asks a step's operation for its rows. It restarts the operation after a gap, and where `onBytes` changes. */
class RowComputer {
  readonly #pass: Pass;
  /** The workspace's first free address before any operation started. */
  readonly #mark: number;
  #rows: Rows | undefined;
  #onBytes = false;

  constructor(pass: Pass) {
    this.#pass = pass;
    this.#mark = pass.workspace.used;
  }

  /** Works on row `y`, and gives its address, or `PAUSE` if it has to be asked again. */
  compute(y: number, onBytes: boolean): number {
    if (!this.#rows || this.#onBytes !== onBytes) {
      const { step, workspace } = this.#pass;
      workspace.used = this.#mark;
      this.#rows = kindOf(step).start(this.#pass, step, y, onBytes);
      this.#onBytes = onBytes;
    }
    return this.#rows.next().value!;
  }

  /** Leaves a row out. */
  skip(): void {
    this.#rows = undefined;
  }
}

/**
 * Goes down the rows of `target`, and has each one computed and written. It is `runStep` in a given
 * workspace, on that workspace's kernels. The caller frees what is allocated there.
 */
export function* fillRows(step: Step, source: Band, target: Band, workspace: Workspace): Generator<number, void> {
  const area = outputArea(step, source);
  const pass = new Pass({ step, source, workspace, area, reach: reach(step), alpha: kindOf(step).alpha(step) });
  const writer = new RowWriter(pass, target, computedAreas(step, source));
  // This comes last: starting an operation frees all that was allocated after it.
  const computer = new RowComputer(pass);
  const scan = new OpacityScan(pass);
  const onBytesWhen = whenOnBytes(pass);
  const rowsFor = rowsRead(step, source.height);
  const count = target.data.length / (BYTES.size * pass.width);

  for (let done = 0; done < count; done++) {
    const y = area.top + target.top + done;
    writer.beginRow(done, y);
    if (writer.needsComputing) {
      let onBytes = onBytesWhen === 'always';
      if (onBytesWhen === 'where-opaque') {
        // The choice depends only on the rows that this row reads, so bands cannot change a byte.
        const { first, last } = rowsFor(y);
        while (!scan.advance(first, last)) yield done;
        onBytes = scan.isOpaqueFrom(first);
      }
      let row = computer.compute(y, onBytes);
      while (row === PAUSE) {
        yield done;
        row = computer.compute(y, onBytes);
      }
      writer.writeComputed(row);
    } else {
      computer.skip();
    }
    yield done + 1;
  }
}
