import type { Kernels, TableType, Workspace } from './workspace.js';

interface Block {
  readonly address: number;
  readonly bytes: number;
}

/** What code needs to allocate rows and compute on them. A `Pass` has all of it. */
export interface Memory {
  readonly workspace: Workspace;
  readonly kernels: Kernels;
  readonly scratch: Scratch;
}

/**
 * The memory of one step's operation, which is used again when that restarts. The steps of a chain
 * allocate in turns, so none of them can give memory back to the workspace.
 */
export class Scratch {
  readonly #workspace: Workspace;
  readonly #blocks: Block[] = [];
  #free: Block[] = [];

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** As `allocate` of the workspace. */
  allocate(bytes: number): number {
    const index = this.#free.findIndex((block) => block.bytes === bytes);
    if (index >= 0) return this.#workspace.clear(this.#free.splice(index, 1)[0].address, bytes);
    const address = this.#workspace.allocate(bytes);
    this.#blocks.push({ address, bytes });
    return address;
  }

  /** Stores numbers as a table of one type, and gives its address. */
  table(type: TableType, values: ArrayLike<number>): number {
    const size = this.#workspace[type].BYTES_PER_ELEMENT;
    const address = this.allocate(size * values.length);
    this.#workspace[type].set(values, address / size);
    return address;
  }

  freeAll(): void {
    this.#free = [...this.#blocks];
  }
}
