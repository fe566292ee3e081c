import type { Band } from '../base/pixels.js';
import type { Pass } from './pass.js';
import { ALPHA_BITS, BYTES } from './row-formats.js';
import type { Sides } from './step.js';

/** The bits of a computed pixel that are taken from the source. */
function keptBits({ step, keepsAlpha }: Pass): number {
  let bits = keepsAlpha ? ALPHA_BITS : 0;
  for (let channel = 0; channel < 3; channel++) {
    const changes = step.channels & (1 << channel);
    if (!changes) bits |= 0xff << (8 * channel);
  }
  return bits;
}

/** Puts the target's rows together: computed pixels in the computed areas, and the source's everywhere else. */
export class RowWriter {
  readonly #pass: Pass;
  readonly #target: Uint8ClampedArray;
  readonly #areas: Sides[];
  /** The rows at which an area begins or ends. */
  readonly #borders: Set<number>;
  readonly #keptBits: number;
  readonly #forcedBits: number;
  /** The address of a copy of the source's row. Under a grown result it has transparent pixels on both sides. */
  readonly #original: number;
  /** The address in that copy of the source's first pixel. */
  readonly #sourceStart: number;
  /** The address in that copy of the pixel under the result's first. */
  readonly #resultStart: number;

  /** Where the present row starts in the target, in bytes. */
  #offset = 0;
  /** The areas that cross the present row. */
  #spans: Sides[] = [];
  #isWhollyComputed = false;

  constructor(pass: Pass, target: Band, computedAreas: Sides[]) {
    const { step, source, left, width } = pass;
    this.#pass = pass;
    this.#target = target.data;
    this.#areas = computedAreas;
    this.#borders = new Set(computedAreas.flatMap(({ top, bottom }) => [top, bottom]));
    this.#keptBits = keptBits(pass);
    this.#forcedBits = step.alpha === 'opaque' ? ALPHA_BITS : 0;
    this.#original = pass.allocateRow(BYTES, Math.max(width, source.width));
    this.#sourceStart = this.#original + BYTES.size * Math.max(-left, 0);
    this.#resultStart = this.#sourceStart + BYTES.size * left;
  }

  /** Whether the present row has pixels to compute. If not, it is finished. */
  get needsComputing(): boolean {
    return this.#spans.length > 0;
  }

  /**
   * Moves to row `index` of the target, which is row `y` of the source's plane, and writes what is not
   * computed. Rows must come in order.
   */
  beginRow(index: number, y: number): void {
    const { workspace, width } = this.#pass;
    this.#offset = BYTES.size * width * index;
    if (index === 0 || this.#borders.has(y)) this.#findSpans(y);
    if (!this.#isWhollyComputed || this.#keptBits) this.#readOriginal(y);
    if (!this.#isWhollyComputed) this.#target.set(workspace.bytes(this.#resultStart, BYTES.size * width), this.#offset);
  }

  /** Finishes the present row from the bytes at the address `row`, which it may change. */
  writeComputed(row: number): void {
    const { workspace, kernels, left, width } = this.#pass;
    if (this.#keptBits || this.#forcedBits) {
      kernels.merge(row, this.#resultStart, width, this.#keptBits, this.#forcedBits);
    }
    for (const span of this.#spans) {
      const start = BYTES.size * (span.left - left);
      const length = BYTES.size * (span.right - span.left);
      this.#target.set(workspace.bytes(row + start, length), this.#offset + start);
    }
  }

  #findSpans(y: number): void {
    this.#spans = this.#areas.filter(({ top, bottom }) => y >= top && y < bottom);
    this.#isWhollyComputed = this.#spans.some(({ left, right }) => right - left === this.#pass.width);
  }

  #readOriginal(y: number): void {
    const { workspace, source, width } = this.#pass;
    if (y >= 0 && y < source.height) workspace.u8.set(this.#pass.sourceRow(y), this.#sourceStart);
    else workspace.u8.fill(0, this.#original, this.#original + BYTES.size * width);
  }
}
