import type { FileBytes } from '../../workers/messages.js';
import type { WorkOptions } from '../../workers/pool/job.js';
import { forKeeping, lengthOf } from '../fetch/file-bytes.js';
import type { RenderInput } from '../source.js';
import { copyContent, decodeCost, decodeInput } from './render.js';
import { Hold, Stored } from './stored.js';

/** The file of a colour table. Only workers parse it. */
export class StoredTable extends Stored {
  #file: FileBytes;

  constructor(file: FileBytes) {
    super();
    this.#file = file;
  }

  /** Has a worker parse the file, so that a bad one fails as a load and not as a render. */
  async parse(options: WorkOptions): Promise<void> {
    await decodeInput({ ...this.asInput(), cost: decodeCost(lengthOf(this.#file)) }, {}, options);
    this.#file = forKeeping(this.#file);
  }

  /** `release` gives up one hold, which the caller must have retained for it. */
  asInput(): RenderInput {
    return {
      input: { image: this.id, content: this.#file, isTable: true },
      provide: (signal) => copyContent(this.#file, signal),
      release: () => this.release(),
    };
  }
}

/** An open colour table, as one user has it. Its methods do what those of a `Source` do. */
export class TableSource extends Hold<StoredTable> {
  takeInput(): RenderInput {
    return this.use().retain().asInput();
  }

  rest(): void {
    this.letGo();
  }

  close(): void {
    this.letGo();
  }
}
