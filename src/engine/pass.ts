import { edgeIndex } from './edges.js';
import { modulo } from './numbers.js';
import { LINEAR_STEPS, linearLevels, srgbLevels } from './light.js';
import type { Band } from '../base/pixels.js';
import type { Sides, Step } from './step.js';
import type { Kernels, Workspace } from './workspace.js';

// The kinds of row, by the size of a pixel.
/** RGBA bytes. */
export const BYTES = 4;
/** A wide row in 16 bits, as the lower bytes of a pixel and then its upper bytes, so that it sums as two pixels of bytes. */
export const SPLIT = 8;
/** For each colour, two 16-bit numbers (of the pixel and a neighbour) or one 32-bit sum of them. */
export const PAIRS = 12;
/** Four 32-bit sums of bytes. */
export const SUMS = 16;
/** A wide row: four float32, each a level × alpha, with 255 × alpha last. */
export const FLOATS = 16;
/** The same in float64. */
export const DOUBLES = 32;
/** The alpha of a pixel read as one 32-bit number. */
export const ALPHA = 0xff << 24;

/** What an operation yields in place of an address, to let its caller pause. No row lies at 0. */
export const PAUSE = 0;

/**
 * An operation under way. It yields the address of each row of its result in turn, as bytes, with
 * any number of `PAUSE`s between. It reads nothing for a row until that row is asked for, and never ends.
 */
export type Rows = Generator<number, void>;

/** What an operation does with alpha. */
export type AlphaTreatment =
  /** It filters all four channels, with the colours multiplied by alpha. */
  | 'premultiplied'
  /** It computes all four channels from plain colour and alpha. */
  | 'straight'
  /** It filters plain colour, and the result has the source's alpha. */
  | 'unchanged';

/** What a pass is made from. */
export interface PassSetup {
  readonly step: Step;
  readonly source: Band;
  readonly heap: Workspace;
  /** The part of the source's plane that the result covers. */
  readonly area: Sides;
  readonly reach: Sides;
  readonly alpha: AlphaTreatment;
}

/** A row that goes on past the source's sides. */
export interface Padding {
  /** Its length in pixels. */
  readonly length: number;
  /** Where the source's first pixel lies in it, in bytes. */
  readonly start: number;
  /** Fills the sides of a row from its middle. It leaves a transparent ground alone, so that must be zeros already. */
  readonly fill: (row: number) => void;
}

/** One step over one band: how operations read the source and finish a row. Edges, alpha and light are handled here. */
export class Pass {
  readonly step: Step;
  readonly source: Band;
  readonly heap: Workspace;
  readonly kernels: Kernels;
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
  readonly #buffer: ArrayBufferLike;
  readonly #srgb: number;
  /** The row that was last tested for opacity, and its copy. It is the one that an operation reads next. */
  #testedRow = -1;
  readonly #tested: number;

  constructor({ step, source, heap, area, reach, alpha }: PassSetup) {
    this.step = step;
    this.source = source;
    this.heap = heap;
    this.kernels = heap.kernels;
    this.reach = reach;
    this.left = area.left;
    this.width = area.right - area.left;
    this.premultiplied = alpha === 'premultiplied';
    this.keepsAlpha = step.alpha === 'keep' || step.channels !== 7 || alpha === 'unchanged';
    this.result = heap.allocate(BYTES * this.width);
    this.#buffer = source.data.buffer;
    this.#tested = heap.allocate(BYTES * source.width);
    this.#srgb = step.light === 'linear' ? heap.table('u8', srgbLevels()) : 0;
  }

  /** The bytes of a row that lies in the picture. */
  sourceRow(y: number): Uint8ClampedArray {
    const { data, width, height, top } = this.source;
    const start = BYTES * width * modulo(y - top, height);
    return new Uint8ClampedArray(this.#buffer, data.byteOffset + start, BYTES * width);
  }

  /** Whether a row that lies in the picture has alpha 255 throughout. */
  isOpaque(y: number): boolean {
    this.heap.u8.set(this.sourceRow((this.#testedRow = y)), this.#tested);
    return !!this.kernels.isOpaque(this.#tested, this.source.width);
  }

  /** Copies any row of the source's plane to `to`, as bytes. */
  read(y: number, to: number): void {
    const { width, height } = this.source;
    const row = edgeIndex(y, height, this.step.edge);
    if (row < 0) {
      this.heap.u8.fill(0, to, to + BYTES * width);
      return;
    }
    // On some AMD processors, `copyWithin` is ten times slower to an address a few bytes further into a page.
    if (row === this.#testedRow) this.kernels.merge(to, this.#tested, width, -1, 0);
    else this.heap.u8.set(this.sourceRow(row), to);
    if (this.step.alpha === 'opaque') this.kernels.merge(to, to, width, 0, ALPHA);
  }

  /** For rows of `size` bytes a pixel that span the result, and `before` and `after` more pixels, which must cover the source. */
  padding(size: number, before: number, after: number): Padding {
    const { width } = this.source;
    const first = this.left - before;
    const length = before + this.width + after;
    const moves: number[] = [];
    for (let i = 0; i < length; i++) {
      if (first + i === 0) i += width;
      const x = edgeIndex(first + i, width, this.step.edge);
      if (x >= 0 && i < length) moves.push(size * i, size * (x - first));
    }
    const table = this.heap.table('i32', moves);
    return { length, start: -first * size, fill: (row) => this.kernels.move(row, table, moves.length / 2, size) };
  }

  /** Makes a function that turns bytes into floats or doubles. */
  widener(size: number, linearBits = 30): (to: number, from: number, length: number) => void {
    const values = this.#srgb ? linearLevels(linearBits) : LEVELS;
    const levels = this.heap.table(size === FLOATS ? 'f32' : 'f64', values);
    const widen = size === FLOATS ? this.kernels.widenFloats : this.kernels.widenDoubles;
    return (to, from, length) => widen(to, from, length, levels, +this.premultiplied);
  }

  /** Turns a row of floats or doubles ÷ divisor + bias into the bytes of `result`, and gives that address. */
  narrow(size: number, row: number, divisor = 1, bias = 0): number {
    const scale = Math.sign(divisor) * Math.min(1 / Math.abs(255 * divisor), Number.MAX_VALUE);
    const narrow = size === FLOATS ? this.kernels.narrowFloats : this.kernels.narrowDoubles;
    narrow(this.result, row, this.width, scale, bias, +this.premultiplied, this.#srgb, this.#srgb ? LINEAR_STEPS : 1);
    return this.result;
  }
}

const LEVELS = Array.from({ length: 256 }, (_, level) => level);
