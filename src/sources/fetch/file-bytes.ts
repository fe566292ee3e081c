// A file's content, as plain bytes or as a Blob.

import type { Pacer } from '../../base/pacer.js';
import type { FileBytes } from '../../workers/messages.js';

/** A larger file becomes a Blob: copying its bytes to a worker would hold up the page. */
const MOST_PLAIN_BYTES = 8 << 20;
/** A Blob is made in pieces of this size, for the same reason. */
const PIECE_BYTES = 1 << 20;
const MOST_KEPT_BYTES = 1 << 17;
const LEAST_GROWTH = 1 << 16;

export function lengthOf(file: FileBytes): number {
  return file instanceof Blob ? file.size : file.length;
}

/** The file in the form to keep for long. A browser can move a Blob to disk, which is worth it unless it is small. */
export function forKeeping(file: FileBytes): FileBytes {
  return file instanceof Blob || file.length <= MOST_KEPT_BYTES ? file : new Blob([file]);
}

/** A text as a file. A character outside the Basic Multilingual Plane may be lost between two pieces. */
export async function fileOfText(text: string, pace: Pacer): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let at = 0; at < text.length; at += PIECE_BYTES) {
    pieces.push(new Blob([text.slice(at, at + PIECE_BYTES)]));
    await pace();
  }
  return new Blob(pieces);
}

export async function readStart(file: FileBytes, length: number): Promise<Uint8Array> {
  return file instanceof Blob ? new Uint8Array(await file.slice(0, length).arrayBuffer()) : file.subarray(0, length);
}

/** Makes a file of a download's chunks, as they arrive. */
export class FileBuilder {
  /** Whether the file becomes a Blob. */
  #isLarge: boolean;
  /** What came before the buffer's content, in a large file. */
  readonly #pieces: Blob[] = [];
  #buffer: Uint8Array<ArrayBuffer>;
  #filled = 0;

  /** `announced` is the likely number of bytes, or 0. */
  constructor(announced: number) {
    this.#isLarge = announced > MOST_PLAIN_BYTES;
    this.#buffer = new Uint8Array(this.#isLarge ? PIECE_BYTES : announced);
  }

  async add(chunk: Uint8Array, pace: Pacer): Promise<void> {
    for (let at = 0; at < chunk.length;) {
      if (this.#filled === this.#buffer.length) this.#makeRoom();
      const part = chunk.subarray(at, at + this.#buffer.length - this.#filled);
      this.#buffer.set(part, this.#filled);
      this.#filled += part.length;
      at += part.length;
      await pace();
    }
  }

  finish(): FileBytes {
    const bytes = this.#filled < this.#buffer.length ? this.#buffer.slice(0, this.#filled) : this.#buffer;
    return this.#isLarge ? new Blob([...this.#pieces, bytes]) : bytes;
  }

  #makeRoom(): void {
    const full = this.#buffer;
    this.#isLarge ||= full.length >= MOST_PLAIN_BYTES;
    if (this.#isLarge) {
      this.#pieces.push(new Blob([full]));
      this.#buffer = full.subarray(0, PIECE_BYTES);
      this.#filled = 0;
    } else {
      this.#buffer = new Uint8Array(Math.min(2 * full.length + LEAST_GROWTH, MOST_PLAIN_BYTES));
      this.#buffer.set(full);
    }
  }
}
