// The body of a reply becomes a file, with progress. What is too large, or no picture, is refused early.

import { throwIfAborted } from '../../base/abort.js';
import { createPacer } from '../../base/pacer.js';
import { PictureError } from '../../base/picture-error.js';
import type { FileBytes } from '../../workers/messages.js';
import type { WorkOptions } from '../../workers/pool/job.js';
import { isRemote } from './address.js';
import { FileBuilder } from './file-bytes.js';
import { checkIsNoVideo, type Header, HEADER_BYTES, readHeader } from '../decode/header.js';
import { checkBytes, checkPixels } from '../limits.js';

/** How long a reply that is no picture may take to end. After that it counts as endless. */
export const PATIENCE_MS = 1000;
/** Fewer bytes than this may be the start of any format's signature. */
const SIGNATURE_BYTES = 16;
const MJPEG_TYPE = /^multipart\/|\bm(otion-)?jpe?g/i;
/** Pictures of these types need not be known by their first bytes. */
const UNSIGNED_TYPE = /^image\/(svg|jxl)/i;

export interface ReadOptions extends WorkOptions {
  /** Stops as soon as the reply has proved to be a picture within the limits. */
  onlyChecks?: boolean;
  /** The file is not meant to be a picture, so only its number of bytes is checked. */
  isText?: boolean;
}

function joinStart(start: Uint8Array, chunk: Uint8Array): Uint8Array {
  const joined = new Uint8Array(Math.min(start.length + chunk.length, HEADER_BYTES));
  joined.set(start);
  joined.set(chunk.subarray(0, joined.length - start.length), start.length);
  return joined;
}

function streamError(subject: string, problem: string): PictureError {
  return new PictureError('decode', `${subject} ${problem}. Give the address of a single picture.`);
}

export async function readReply(response: Response, subject: string, options: ReadOptions): Promise<FileBytes> {
  const { signal, onProgress, onlyChecks, isText } = options;
  const type = response.headers.get('Content-Type') ?? '';
  // A long clip is to be refused as a video, by its first bytes, and not for its length.
  const announced = type.startsWith('video/') ? 0 : Math.max(0, Number(response.headers.get('Content-Length'))) || 0;
  const mayBeEndless = isRemote(response.url) && !UNSIGNED_TYPE.test(type);
  const reader = response.body?.getReader();
  const close = (): void => void reader?.cancel().catch(() => {});
  const pace = createPacer(signal);
  let loaded = 0;
  let start: Uint8Array = new Uint8Array();
  let header: Header | undefined;
  let deadline: number | undefined;
  let endless: PictureError | undefined;
  const giveUp = (): void => {
    endless = streamError(subject, `seems to be ${header!.description}, not an image, and does not end`);
    close();
  };
  try {
    if (MJPEG_TYPE.test(type)) throw streamError(subject, 'is an MJPEG stream, which cannot be filtered');
    checkBytes(announced, subject);
    const file = new FileBuilder(announced);
    while (reader && !(onlyChecks && header?.type)) {
      const { value: chunk } = await reader.read();
      if (!chunk) break;
      if (!isText && !header?.type && loaded < HEADER_BYTES) {
        // The first chunk usually tells the size, so that a picture that is too large need not be downloaded.
        start = joinStart(start, chunk);
        header = readHeader(start);
        checkIsNoVideo(header, subject);
        if (header.size) checkPixels(header.size, subject);
        if (header.type) clearTimeout(deadline);
        else if (mayBeEndless && start.length >= SIGNATURE_BYTES) deadline ??= setTimeout(giveUp, PATIENCE_MS);
      }
      loaded += chunk.length;
      checkBytes(loaded, subject);
      await file.add(chunk, pace);
      // A compressed reply announces fewer bytes than it gives.
      onProgress?.(loaded, loaded > announced ? 0 : announced);
    }
    if (endless) throw endless;
    return file.finish();
  } catch (cause) {
    throwIfAborted(signal);
    if (cause instanceof PictureError) throw cause;
    throw new PictureError('network', `${subject} broke off after ${loaded} bytes. Try again.`, { cause });
  } finally {
    clearTimeout(deadline);
    close();
  }
}
