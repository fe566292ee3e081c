import { startOperation } from '../operations/index.js';
import type { Pass } from '../rows/pass.js';
import type { Rows } from '../rows/row-stream.js';

/** Asks a step's operation for its rows. It restarts the operation after a gap, and where `onBytes` changes. */
export class RowComputer {
  readonly #pass: Pass;
  #rows: Rows | undefined;
  #onBytes = false;
  #lastRow = 0;

  constructor(pass: Pass) {
    this.#pass = pass;
  }

  /** Works on row `y`, and gives its address, or `PAUSE` if it has to be asked again. */
  compute(y: number, onBytes: boolean): number {
    if (!this.#rows || y > this.#lastRow + 1 || this.#onBytes !== onBytes) {
      this.#pass.reset();
      this.#rows = startOperation(this.#pass, this.#pass.step, y, onBytes);
      this.#onBytes = onBytes;
    }
    this.#lastRow = y;
    return this.#rows.next().value!;
  }
}
