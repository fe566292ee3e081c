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

/** Puts the result's rows together: computed pixels in the computed areas, and the source's everywhere else. */
export class RowAssembler {
  readonly #pass: Pass;
  readonly #areas: Sides[];
  /** The rows at which an area begins or ends. */
  readonly #borders: Set<number>;
  readonly #keptBits: number;
  readonly #forcedBits: number;
  /** The address of a copy of the source's row. Under a grown result it has room on both sides. */
  readonly #copy: number;
  /** The address in that copy of the source's first pixel. */
  readonly #sourceStart: number;
  /** The address in that copy of the pixel under the result's first. */
  readonly #resultStart: number;

  /** The present row of the source's plane. */
  #y: number | undefined;
  /** The areas that cross it. */
  #spans: Sides[] = [];
  #isWhollyComputed = false;

  constructor(pass: Pass, computedAreas: Sides[]) {
    const { step, source, workspace, left, width } = pass;
    this.#pass = pass;
    this.#areas = computedAreas;
    this.#borders = new Set(computedAreas.flatMap(({ top, bottom }) => [top, bottom]));
    this.#keptBits = keptBits(pass);
    this.#forcedBits = step.alpha === 'opaque' ? ALPHA_BITS : 0;
    this.#copy = workspace.allocate(BYTES.size * Math.max(width, source.width));
    this.#sourceStart = this.#copy + BYTES.size * Math.max(-left, 0);
    this.#resultStart = this.#sourceStart + BYTES.size * left;
  }

  /** Whether the present row has pixels to compute. */
  get needsComputing(): boolean {
    return this.#spans.length > 0;
  }

  /** Moves to row `y` of the source's plane. Rows must come in order. */
  moveTo(y: number): void {
    if (this.#y === undefined || this.#borders.has(y)) {
      this.#spans = this.#areas.filter(({ top, bottom }) => y >= top && y < bottom);
      this.#isWhollyComputed = this.#spans.some(({ left, right }) => right - left === this.#pass.width);
    }
    this.#y = y;
  }

  /** The address of a copy of the source's pixels under the present row. */
  original(): number {
    const { workspace, source, step, width } = this.#pass;
    const y = this.#y!;
    if (step.edge === 'grow') workspace.clear(this.#copy, BYTES.size * width);
    if (y >= 0 && y < source.height) source.copy(y, this.#sourceStart);
    return this.#resultStart;
  }

  /** Finishes the present row from the bytes at the address `computed`, which it may change, and gives its address. */
  assemble(computed: number): number {
    const { kernels, left, width } = this.#pass;
    const original = this.#keptBits || !this.#isWhollyComputed ? this.original() : computed;
    if (this.#keptBits || this.#forcedBits) kernels.merge(computed, original, width, this.#keptBits, this.#forcedBits);
    if (this.#isWhollyComputed) return computed;
    for (const span of this.#spans) {
      const start = BYTES.size * (span.left - left);
      kernels.copy(original + start, computed + start, span.right - span.left);
    }
    return original;
  }
}
