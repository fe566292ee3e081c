import { PictureError } from '../base/picture-error.js';
import * as scalar from './scalar/index.js';

type Bound<Kernel> = Kernel extends (heap: Workspace, ...rest: infer Rest) => infer Result
  ? (...rest: [...Rest, ...number[]]) => Result
  : never;

/** The row kernels, scalar or SIMD. Rows and tables are byte addresses. A SIMD kernel may take more arguments than its twin. */
export type Kernels = { [Name in keyof typeof scalar]: Bound<(typeof scalar)[Name]> };

/** Quicker ways that only SIMD has. They give the same bytes as the general way, which is their twin. */
export interface Shortcuts {
  /** As `median`, by a table from `medianNetwork`. */
  medianByNetwork: (...rest: [...Parameters<Kernels['median']>, network: number]) => void;
  /** Adds a row of bytes to the histograms of its columns, or takes it out. */
  countColumns: (counts: number, row: number, length: number, adds: number) => void;
  /** Writes the median colours of each `span` columns. */
  medianOfColumns: (to: number, counts: number, length: number, span: number, boxes: number) => void;
  /** Adds one row of bytes to 16-bit sums of columns, and takes another out. */
  moveSmallColumns: (columns: number, gained: number, lost: number, length: number) => void;
  /** Writes the mean of each `span` such columns, where that is 3, 5 or 7. */
  slideSmall: (to: number, columns: number, span: number, length: number) => void;
}

const PAGE = 65536;
/** SIMD kernels work in whole groups of pixels, so they may read and write this far past a row's end. */
const SLACK = 512;

/** Scratch memory for one run, and the kernels that work on it. Growing replaces the views, so do not keep them. */
export class Workspace {
  u8!: Uint8ClampedArray;
  i16!: Int16Array;
  u16!: Uint16Array;
  i32!: Int32Array;
  f32!: Float32Array;
  f64!: Float64Array;
  /** The first free address. Setting it back frees what came after. */
  used = SLACK;
  readonly kernels: Kernels;
  readonly shortcuts: Shortcuts | undefined;
  #last: Uint8ClampedArray | undefined;
  readonly #memory: WebAssembly.Memory | undefined;

  /** Without an instance of the SIMD module, it uses the scalar kernels on a plain buffer. */
  constructor(instance?: WebAssembly.Instance) {
    const bindScalar = (): object =>
      Object.fromEntries(
        Object.entries(scalar).map(([name, kernel]) => [
          name,
          (kernel as (heap: Workspace) => unknown).bind(null, this),
        ]),
      );
    this.kernels = (instance?.exports ?? bindScalar()) as Kernels;
    this.shortcuts = instance?.exports as Shortcuts | undefined;
    this.#memory = instance?.exports.memory as WebAssembly.Memory | undefined;
    this.#view(this.#memory?.buffer ?? new ArrayBuffer(0));
  }

  get isSimd(): boolean {
    return !!this.#memory;
  }

  /** The address of that many zeros. It is never 0. */
  allocate(bytes: number): number {
    const start = this.used;
    const end = start + 64 * Math.ceil(bytes / 64) + SLACK;
    if (end > this.u8.length) this.#grow(PAGE * Math.ceil((1.5 * end) / PAGE));
    this.u8.fill(0, start, end);
    this.used = end;
    return start;
  }

  /** Stores numbers as a table of one type, and gives its address. */
  table(type: 'u8' | 'i16' | 'i32' | 'f32' | 'f64', values: ArrayLike<number>): number {
    const size = this[type].BYTES_PER_ELEMENT;
    const address = this.allocate(size * values.length);
    this[type].set(values, address / size);
    return address;
  }

  /** A view of some bytes. The last one is kept, as making it takes as long as copying a row. */
  bytes(start: number, length: number): Uint8ClampedArray {
    if (this.#last?.byteOffset !== start || this.#last.length !== length)
      this.#last = this.u8.subarray(start, start + length);
    return this.#last;
  }

  #grow(bytes: number): void {
    const old = this.u8;
    try {
      // Addresses are signed 32-bit numbers.
      if (bytes >= 2 ** 31) throw new RangeError();
      this.#memory?.grow((bytes - old.length) / PAGE);
      this.#view(this.#memory?.buffer ?? new ArrayBuffer(bytes));
    } catch (cause) {
      throw outOfMemory(cause);
    }
    if (!this.#memory) this.u8.set(old);
  }

  #view(buffer: ArrayBuffer): void {
    this.#last = undefined;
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
