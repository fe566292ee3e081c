import type { MaskRows } from '../rows/mask-rows.js';
import type { Pass } from '../rows/pass.js';
import { ALPHA_BITS, BYTES } from '../rows/row-formats.js';
import type { Sides } from '../step.js';

/** The bits of a computed pixel that are taken from the source. */
function keptBits({ step, keepsAlpha }: Pass): number {
  let bits = keepsAlpha ? ALPHA_BITS : 0;
  for (let channel = 0; channel < 3; channel++) {
    const changes = step.channels & (1 << channel);
    if (!changes) bits |= 0xff << (8 * channel);
  }
  return bits;
}

/** Puts the result's rows together: computed pixels in the computed areas as far as the mask says, and else the source's. */
export class RowAssembler {
  readonly #pass: Pass;
  readonly #areas: Sides[];
  readonly #mask: MaskRows | undefined;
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
  /** The address of a row for the mask's blend, or 0. An operation may give the same row twice, so that is not blended in place. */
  readonly #blended: number;

  /** The present row of the source's plane. */
  #y: number | undefined;
  /** The areas that cross it. */
  #spans: Sides[] = [];
  #isWhollyComputed = false;

  constructor(pass: Pass, computedAreas: Sides[], mask: MaskRows | undefined) {
    const { step, source, workspace, left, width } = pass;
    this.#pass = pass;
    this.#areas = computedAreas;
    this.#mask = mask;
    this.#blended = mask ? workspace.allocate(BYTES.size * width) : 0;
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
    // Only a row that is not wholly computed is written over its original.
    const held = this.#keptBits || this.#mask ? this.#pass.heldRow(this.#y!) : computed;
    const original = (this.#isWhollyComputed && held) || this.original();
    if (this.#keptBits || this.#forcedBits) kernels.merge(computed, original, width, this.#keptBits, this.#forcedBits);
    const changed = this.#blended || computed;
    if (this.#mask) kernels.blend(changed, original, computed, this.#mask(this.#y!), width, 1, 0);
    if (this.#isWhollyComputed) return changed;
    for (const span of this.#spans) {
      const start = BYTES.size * (span.left - left);
      kernels.copy(original + start, changed + start, span.right - span.left);
    }
    return original;
  }
}
