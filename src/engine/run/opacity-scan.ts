import { edgeIndex } from '../plan/edges.js';
import type { Pass } from '../rows/pass.js';
import type { Run } from '../rows/row-formats.js';

/** The pixels of a block, as in `markBlocks`. */
const BLOCK = 32;
/** A row's mark is its number plus this, so that it lies above the 0 of a block without a mark. */
const FIRST_MARK = 2 ** 20;
/** Opaque runs come from a whole row that is computed on bytes, which pays only if they are this much of it. */
const LEAST_OPAQUE_SHARE = 0.6;
/** A shorter run would save less than its calls of the kernels cost. */
const SHORTEST_RUN = 64;

/** Columns of the result that read only opaque pixels, or only clear ones. */
export interface PlainRun extends Run {
  readonly isOpaque: boolean;
}

/** Goes down the source's plane and notes where it is translucent. An opaque row of the picture is tested only once. */
export class OpacityScan {
  readonly #pass: Pass;
  /** By row of the picture, which an edge may repeat in the plane. */
  readonly #isOpaque: (boolean | undefined)[];
  /** For each block, the marks of the last translucent rows in which it was not opaque, and not clear. 0 where runs are not looked for. */
  readonly #marks: number;
  #nextRow = -Infinity;
  #lastTranslucentRow = -Infinity;
  #lastOpaqueRow = -Infinity;
  /** The last row in which no block was opaque or clear. */
  #lastMixedRow = -Infinity;

  constructor(pass: Pass, findsRuns: boolean) {
    const { width, height } = pass.source;
    this.#pass = pass;
    this.#isOpaque = Array<undefined>(height);
    this.#marks = findsRuns && width >= SHORTEST_RUN ? pass.workspace.allocate(8 * Math.ceil(width / BLOCK)) : 0;
  }

  /**
   * Scans on towards `last`, skipping rows above `first`, and says whether it got there. One call tests
   * at most one row, so that the caller can pause. Neither bound may move up between calls.
   */
  advance(first: number, last: number): boolean {
    const { source, step } = this.#pass;
    this.#nextRow = Math.max(this.#nextRow, first);
    while (this.#nextRow <= last) {
      const y = this.#nextRow++;
      const row = edgeIndex(y, source.height, step.edge);
      // Outside a transparent edge all is clear, which leaves a clear block as it is.
      if (row < 0) continue;
      const needsTest = this.#isOpaque[row] === undefined || (!this.#isOpaque[row] && this.#marks);
      if (needsTest) this.#isOpaque[row] = this.#test(y);
      if (this.#isOpaque[row]) this.#lastOpaqueRow = y;
      else this.#lastTranslucentRow = y;
      if (needsTest) break;
    }
    return this.#nextRow > last;
  }

  /** Whether a row of the plane is opaque. If it is not, its blocks are marked. */
  #test(y: number): boolean {
    const { kernels, source } = this.#pass;
    const address = this.#pass.rowToTest(y);
    if (kernels.isOpaque(address, source.width)) return true;
    if (this.#marks && !kernels.markBlocks(this.#marks, address, source.width, FIRST_MARK + y)) this.#lastMixedRow = y;
    return false;
  }

  /** Whether all scanned rows from `first` down are opaque. The edge must not be transparent. */
  isOpaqueFrom(first: number): boolean {
    return this.#lastTranslucentRow < first;
  }

  /** The plain runs of the scanned rows from `first` down, from left to right. Those too short to gain from are left out. */
  plainRunsFrom(first: number, mayBeOpaque: boolean): PlainRun[] {
    const { workspace, source, reach, left, width } = this.#pass;
    const runs: PlainRun[] = [];
    const mayBeClear = this.#lastOpaqueRow < first;
    if (!this.#marks || this.#lastMixedRow >= first || !(mayBeOpaque || mayBeClear)) return runs;
    let opaquePixels = 0;
    const blocks = Math.ceil(source.width / BLOCK);
    const marks = workspace.i32;
    const alphaOf = (block: number): 'clear' | 'opaque' | 'mixed' => {
      const at = (this.#marks >> 2) + 2 * block;
      if (marks[at + 1] < FIRST_MARK + first && mayBeClear) return 'clear';
      return marks[at] < FIRST_MARK + first ? 'opaque' : 'mixed';
    };
    for (let start = 0, end = 0; start < blocks; start = end) {
      const alpha = alphaOf(end++);
      if (alpha === 'mixed') continue;
      while (end < blocks && alphaOf(end) === alpha) end++;
      const isOpaque = alpha === 'opaque';
      const from = start ? Math.max(BLOCK * start + reach.left - left, 0) : 0;
      const to = end < blocks ? Math.min(BLOCK * end - reach.right - left, width) : width;
      // The runs on either side read into it, and must not meet there.
      if (to - from < SHORTEST_RUN + reach.left + reach.right) continue;
      runs.push({ from, to, isOpaque });
      if (isOpaque) opaquePixels += to - from;
    }
    return mayBeOpaque && opaquePixels > LEAST_OPAQUE_SHARE * width ? runs : runs.filter(({ isOpaque }) => !isOpaque);
  }
}
