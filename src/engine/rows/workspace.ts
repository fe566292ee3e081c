import { PictureError } from '../../base/picture-error.js';
import type { Views } from '../scalar/views.js';
import * as scalar from '../scalar/index.js';

/** A scalar kernel without its first parameter. */
type Bound<Kernel> = Kernel extends (views: Views, ...rest: infer Rest) => infer Result
  ? (...rest: [...Rest, ...number[]]) => Result
  : never;

/**
 * The row kernels, scalar or SIMD. Rows and tables are byte addresses, and flags are 0 or 1.
 * A SIMD kernel may take more arguments than its twin.
 */
export type Kernels = { [Name in keyof typeof scalar]: Bound<(typeof scalar)[Name]> };

/** Faster kernels for special cases, which only SIMD has. They give the same bytes as the general kernels. */
export interface Shortcuts {
  /** As `median`, by a table from `medianNetwork`. */
  medianByNetwork: (...rest: [...Parameters<Kernels['median']>, network: number]) => void;
  /** As `median`, for bytes and a span of 5. */
  medianOf25: (to: number, rows: number, start: number, end: number, room: number) => void;
  /** Adds a row of bytes to the histograms of its columns, or takes it out. */
  countColumns: (counts: number, row: number, length: number, adds: number) => void;
  /** Writes the median colours of each `span` columns. */
  medianOfColumns: (to: number, counts: number, length: number, span: number, boxes: number) => void;
  /** Adds one row of bytes to 16-bit sums of columns, and takes another out. */
  moveSmallColumns: (columns: number, gained: number, lost: number, length: number) => void;
  /** Writes the mean of each `span` such columns, where that is 3, 5 or 7. */
  slideSmall: (to: number, columns: number, span: number, length: number) => void;
  /** As `blockMeans`, on rows of bytes that lie end to end. It gives up with 0 at a block that is translucent or large. */
  opaqueBlockMeans: (
    to: number,
    rows: number,
    width: number,
    height: number,
    borders: number,
    length: number,
  ) => number;
}

/** The types of number that a table can hold. */
export type TableType = 'u8' | 'i16' | 'i32' | 'f32' | 'f64';

const PAGE = 65536;
const CACHE_LINE = 64;
/** SIMD kernels work in whole groups of pixels, so they may read and write this far past a row's end. */
const SLACK = 512;

function withSlack(bytes: number): number {
  return CACHE_LINE * Math.ceil(bytes / CACHE_LINE) + SLACK;
}

function bindScalarKernels(workspace: Workspace): object {
  const kernels = Object.entries<(views: Views, ...rest: number[]) => unknown>(scalar);
  return Object.fromEntries(kernels.map(([name, kernel]) => [name, kernel.bind(null, workspace)]));
}

/** Scratch memory for one run, and the kernels that work on it. Growing replaces the views, so do not keep them. */
export class Workspace implements Views {
  u8!: Uint8ClampedArray;
  i16!: Int16Array;
  u16!: Uint16Array;
  i32!: Int32Array;
  f32!: Float32Array;
  f64!: Float64Array;
  /** The first free address. Kernels may use the bytes below its first value for temporary values. */
  used = SLACK;
  readonly kernels: Kernels;
  readonly shortcuts: Shortcuts | undefined;
  #lastView: Uint8ClampedArray | undefined;
  readonly #memory: WebAssembly.Memory | undefined;

  /** Without an instance of the SIMD module, it uses the scalar kernels on a plain buffer. */
  constructor(instance?: WebAssembly.Instance) {
    this.kernels = (instance?.exports ?? bindScalarKernels(this)) as Kernels;
    this.shortcuts = instance?.exports as Shortcuts | undefined;
    this.#memory = instance?.exports.memory as WebAssembly.Memory | undefined;
    this.#makeViews(this.#memory?.buffer ?? new ArrayBuffer(0));
  }

  get isSimd(): boolean {
    return this.#memory !== undefined;
  }

  /** Reserves that many bytes, fills them with zeros, and gives their address, which is never 0. */
  allocate(bytes: number): number {
    const start = this.used;
    const end = start + withSlack(bytes);
    if (end > this.u8.length) this.#grow(PAGE * Math.ceil((1.5 * end) / PAGE));
    this.used = end;
    return this.clear(start, bytes);
  }

  freeAll(): void {
    this.used = SLACK;
  }

  /** Fills what was allocated at `address` with zeros again, and gives that address. */
  clear(address: number, bytes: number): number {
    this.u8.fill(0, address, address + withSlack(bytes));
    return address;
  }

  /** A view of some bytes. The last one is kept, as making it takes as long as copying a row. */
  bytes(start: number, length: number): Uint8ClampedArray {
    if (this.#lastView?.byteOffset !== start || this.#lastView.length !== length) {
      this.#lastView = this.u8.subarray(start, start + length);
    }
    return this.#lastView;
  }

  #grow(bytes: number): void {
    const old = this.u8;
    try {
      // Addresses are signed 32-bit numbers.
      if (bytes >= 2 ** 31) throw new RangeError();
      this.#memory?.grow((bytes - old.length) / PAGE);
      this.#makeViews(this.#memory?.buffer ?? new ArrayBuffer(bytes));
    } catch (cause) {
      throw outOfMemory(cause);
    }
    if (!this.#memory) this.u8.set(old);
  }

  #makeViews(buffer: ArrayBuffer): void {
    this.#lastView = undefined;
    this.u8 = new Uint8ClampedArray(buffer);
    this.i16 = new Int16Array(buffer);
    this.u16 = new Uint16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }
}

export function outOfMemory(cause: unknown): PictureError {
  return new PictureError(
    'environment',
    'There is not enough memory to filter the picture. Use a smaller picture or radius.',
    { cause },
  );
}
