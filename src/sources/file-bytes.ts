// A file's content, as plain bytes or as a Blob.

import type { Pacer } from '../base/pacer.js';
import type { FileBytes } from '../workers/messages.js';

/** A larger file becomes a Blob: copying its bytes to a worker would hold up the page. */
const MOST_PLAIN_BYTES = 8 << 20;
/** A Blob is made in pieces of this size, for the same reason. */
const PIECE_BYTES = 1 << 20;

export function lengthOf(file: FileBytes): number {
  return file instanceof Blob ? file.size : file.length;
}

export async function readStart(file: FileBytes, length: number): Promise<Uint8Array> {
  return file instanceof Blob ? new Uint8Array(await file.slice(0, length).arrayBuffer()) : file.subarray(0, length);
}

/** Makes one file of a download's chunks, which have `length` bytes in all. */
export async function joinChunks(chunks: Uint8Array<ArrayBuffer>[], length: number, pace: Pacer): Promise<FileBytes> {
  if (length <= MOST_PLAIN_BYTES) {
    const bytes = new Uint8Array(length);
    let at = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }
  const pieces: Blob[] = [];
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let partBytes = 0;
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      parts.push(chunk.subarray(at, at + PIECE_BYTES));
      partBytes += parts.at(-1)!.length;
      if (partBytes < PIECE_BYTES) continue;
      await pace();
      pieces.push(new Blob(parts.splice(0)));
      partBytes = 0;
    }
  }
  return new Blob([...pieces, ...parts]);
}
