import { edgeIndex } from '../plan/edges.js';
import type { Pass } from '../rows/pass.js';

/** Goes down the source's plane and notes where it is translucent. Each row of the picture is tested at most once. */
export class OpacityScan {
  readonly #pass: Pass;
  /** By row of the picture, which an edge may repeat in the plane. */
  readonly #isOpaque: (boolean | undefined)[];
  #nextRow = -Infinity;
  #lastTranslucentRow = -Infinity;

  constructor(pass: Pass) {
    this.#pass = pass;
    this.#isOpaque = Array<undefined>(pass.source.height);
  }

  /**
   * Scans on towards `last`, skipping rows above `first`, and says whether it got there. One call tests
   * at most one new row, so that the caller can pause. Neither bound may move up between calls.
   */
  advance(first: number, last: number): boolean {
    const { source, step } = this.#pass;
    this.#nextRow = Math.max(this.#nextRow, first);
    while (this.#nextRow <= last) {
      const row = edgeIndex(this.#nextRow, source.height, step.edge);
      const isNew = this.#isOpaque[row] === undefined;
      this.#isOpaque[row] ??= this.#pass.isOpaque(this.#nextRow);
      if (!this.#isOpaque[row]) this.#lastTranslucentRow = this.#nextRow;
      this.#nextRow++;
      if (isNew) break;
    }
    return this.#nextRow > last;
  }

  /** Whether all scanned rows from `first` down are opaque. */
  isOpaqueFrom(first: number): boolean {
    return this.#lastTranslucentRow < first;
  }
}
