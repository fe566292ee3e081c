import { edgeIndex, isTransparentOutside } from '../plan/edges.js';
import type { AlphaTreatment } from '../plan/kinds.js';
import { ALL_CHANNELS, type Sides, type Step } from '../step.js';
import { LINEAR_STEPS, linearLevels, srgbLevels } from './light.js';
import type { MaskRows } from './mask-rows.js';
import { type OwnRing, type Ring, ring } from './ring.js';
import { ALPHA_BITS, BYTES, FLOATS, type RowFormat, type Run, type WideFormat } from './row-formats.js';
import type { RowSource } from './row-source.js';
import { Scratch } from './scratch.js';
import type { Kernels, TableType, Workspace } from './workspace.js';

/** In sRGB, each byte stands for itself. */
const SRGB_LEVELS = Array.from({ length: 256 }, (_, level) => level);
/** The bits after the point that linear light keeps, unless an operation asks for fewer. */
const LINEAR_BITS = 30;

/** What a pass is made from. */
export interface PassSetup {
  readonly step: Step;
  readonly source: RowSource;
  readonly workspace: Workspace;
  /** The columns of the source's plane that the result covers. */
  readonly area: Pick<Sides, 'left' | 'right'>;
  readonly reach: Sides;
  readonly alpha: AlphaTreatment;
  readonly maskRows?: MaskRows | undefined;
  readonly weights?: MaskRows;
  /** For a pass that is never reset: where it allocates everything. */
  readonly scratch?: Scratch;
}

/** The pixels that a row has to the left and right of the result's columns. */
export type Margins = Pick<Sides, 'left' | 'right'>;

/** The layout of a row that goes on past the source's sides. */
export interface Padding {
  /** Its length in pixels. */
  readonly length: number;
  /** Where the source's first pixel lies in it, in bytes. */
  readonly start: number;
  /** Fills the sides of a row as the step's edge says. Transparent sides are not written, and must be zeros already. */
  readonly fill: (row: number) => void;
}

/** Turns `length` pixels at the address `from` into another format, at the address `to`. */
export type Converter = (to: number, from: number, length: number) => void;

/** One step over its source: how operations read the source and finish a row. Edges, alpha and light are handled here. */
export class Pass {
  readonly step: Step;
  readonly source: RowSource;
  readonly workspace: Workspace;
  readonly kernels: Kernels;
  /** Where an operation allocates. */
  readonly scratch: Scratch;
  /** How far the step's formula reads on each side of a pixel. */
  readonly reach: Sides;
  /** The column of the source's plane at which the result starts. */
  readonly left: number;
  /** The result's width. */
  readonly width: number;
  readonly premultiplied: boolean;
  /** Whether a computed pixel gets the source's alpha. */
  readonly keepsAlpha: boolean;
  /** A row of bytes for an operation's result. */
  readonly result: number;
  /** The strengths of the step's mask under the result's columns. */
  readonly maskRows: MaskRows | undefined;
  /** What each pixel of the source is multiplied by. A pass that has these reads its source only as floats, without margins. */
  readonly weights: MaskRows | undefined;
  /** The columns of the present row that are needed. An operation may leave anything in the others. */
  runs: readonly Run[];
  /** The address of the table from linear light to sRGB, or 0 where the step works in sRGB. */
  readonly srgbTable: number;
  /** Allocations that `reset` does not free. */
  readonly #kept: Scratch;
  readonly #keptTables = new Map<ArrayLike<number>, number>();
  /** Copies of the plane's latest rows. The test for opacity and the operation share them, so each is made once. */
  #copies: OwnRing<typeof BYTES>;

  constructor({ step, source, workspace, area, reach, alpha, maskRows, weights, scratch }: PassSetup) {
    this.step = step;
    this.source = source;
    this.workspace = workspace;
    this.kernels = workspace.kernels;
    this.scratch = scratch ?? new Scratch(workspace);
    this.#kept = scratch ?? new Scratch(workspace);
    this.maskRows = maskRows;
    this.weights = weights;
    this.reach = reach;
    this.left = area.left;
    this.width = area.right - area.left;
    this.runs = [{ from: 0, to: this.width }];
    this.premultiplied = alpha === 'premultiplied';
    this.keepsAlpha = step.alpha === 'keep' || step.channels !== ALL_CHANNELS || alpha === 'unchanged';
    this.result = this.#kept.allocate(BYTES.size * this.width);
    this.srgbTable = step.light === 'linear' ? this.keptTable('u8', srgbLevels()) : 0;
    this.#copies = this.#ringOfCopies(1);
  }

  /** Frees all that an operation has allocated. */
  reset(): void {
    this.scratch.freeAll();
    this.#copies = this.#ringOfCopies(1);
  }

  /** The address of a table that is stored only once, however often the operation restarts. */
  keptTable(type: TableType, values: ArrayLike<number>): number {
    const address = this.#keptTables.get(values) ?? this.#kept.table(type, values);
    this.#keptTables.set(values, address);
    return address;
  }

  /** The address of a new row of zeros. */
  allocateRow(format: RowFormat, length = this.width): number {
    return this.scratch.allocate(format.size * length);
  }

  /** The address of a row of the source's plane, for a test of its alpha. It must not lie outside a transparent edge. */
  rowToTest(y: number): number {
    const { height, addressOf } = this.source;
    return addressOf?.(edgeIndex(y, height, this.step.edge)) ?? this.#copies.at(y);
  }

  /** The rows of the source's plane, only to be read. Where the edge is transparent, zeros follow each row. */
  planeRows(capacity: number): Ring<typeof BYTES> {
    const { width, height, addressOf } = this.source;
    const { edge, alpha } = this.step;
    if (addressOf && alpha !== 'opaque' && !isTransparentOutside(edge)) {
      return { format: BYTES, length: width, capacity, at: (y) => addressOf(edgeIndex(y, height, edge)) };
    }
    this.#copies = this.#ringOfCopies(capacity);
    return this.#copies;
  }

  /** The address of the source's own pixels under row `y` of the result, if a copy is still buffered. They are only to be read. */
  heldRow(y: number): number | undefined {
    const isUnchanged = this.step.edge !== 'grow' && this.step.alpha !== 'opaque';
    return isUnchanged && this.#copies.holds(y) ? this.#copies.at(y) + BYTES.size * this.left : undefined;
  }

  /** Copies any row of the source's plane to `to`, as bytes. */
  read(y: number, to: number): void {
    if (this.#copies.holds(y)) this.kernels.copy(to, this.#copies.at(y), this.source.width);
    else this.#readSource(y, to);
  }

  /** Lays out rows that span the result's columns and the margins. Together these must cover the source. */
  padding({ size }: RowFormat, margins: Margins): Padding {
    const { width } = this.source;
    const firstColumn = this.left - margins.left;
    const length = margins.left + this.width + margins.right;

    // For each pixel outside the source: its offset in the row, and that of the pixel to copy there.
    const moves: number[] = [];
    const addMoves = (from: number, to: number): void => {
      for (let column = from; column < to; column++) {
        const original = edgeIndex(column, width, this.step.edge);
        if (original >= 0) moves.push(size * (column - firstColumn), size * (original - firstColumn));
      }
    };
    addMoves(firstColumn, 0);
    addMoves(width, firstColumn + length);

    const table = this.scratch.table('i32', moves);
    const fill = (row: number): void => this.kernels.move(row, table, moves.length / 2, size);
    return { length, start: -firstColumn * size, fill };
  }

  /** Makes a function that turns bytes into floats or doubles, in the step's light and with its treatment of alpha. */
  widener(format: WideFormat, linearBits = LINEAR_BITS): Converter {
    const levels = this.srgbTable ? linearLevels(linearBits) : SRGB_LEVELS;
    const table = this.scratch.table(format === FLOATS ? 'f32' : 'f64', levels);
    const widen = format === FLOATS ? this.kernels.widenFloats : this.kernels.widenDoubles;
    return (to, from, length) => widen(to, from, length, table, +this.premultiplied);
  }

  /** Turns the runs of a row of floats or doubles ÷ divisor + bias into bytes, by default those of `result`, and gives their address. */
  narrow(format: WideFormat, row: number, divisor = 1, bias = 0, bytes = this.result, runs = this.runs): number {
    // The scale stays finite for a tiny divisor, since 0 × Infinity is NaN.
    const scale = Math.sign(divisor) * Math.min(1 / Math.abs(255 * divisor), Number.MAX_VALUE);
    const stepsPerLevel = this.srgbTable ? LINEAR_STEPS : 1;
    const narrow = format === FLOATS ? this.kernels.narrowFloats : this.kernels.narrowDoubles;
    for (const { from, to } of runs) {
      const wide = row + format.size * from;
      narrow(
        bytes + BYTES.size * from,
        wide,
        to - from,
        scale,
        bias,
        +this.premultiplied,
        this.srgbTable,
        stepsPerLevel,
      );
    }
    return bytes;
  }

  #ringOfCopies(capacity: number): OwnRing<typeof BYTES> {
    return ring(this, { format: BYTES, length: this.source.width, capacity }, (y, to) => this.#readSource(y, to));
  }

  #readSource(y: number, to: number): void {
    const { width, height, copy } = this.source;
    const row = edgeIndex(y, height, this.step.edge);
    if (row < 0) {
      this.workspace.u8.fill(0, to, to + BYTES.size * width);
      return;
    }
    copy(row, to);
    if (this.step.alpha === 'opaque') this.kernels.merge(to, to, width, 0, ALPHA_BITS);
  }
}
