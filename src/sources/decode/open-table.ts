// A colour table is stored as a file is, so that it is shared, sent and freed like a picture. Only workers parse it.

import { asPictureError } from '../../base/failure.js';
import { createPacer } from '../../base/pacer.js';
import { PictureError } from '../../base/picture-error.js';
import { type FileBytes, TABLE_TYPE } from '../../workers/messages.js';
import type { WorkOptions } from '../../workers/pool/job.js';
import { quoteName } from '../fetch/address.js';
import { createRequester, type RequestOptions, sendsCredentials } from '../fetch/download.js';
import { fileOfText, lengthOf } from '../fetch/file-bytes.js';
import { ImageSource } from '../store/image-source.js';
import { checkBytes } from '../limits.js';
import { explainFailure, statusError } from '../fetch/load-address.js';
import { readReply } from '../fetch/read-reply.js';
import { shareLoad } from '../store/shared-load.js';
import type { Source } from '../source.js';
import { StoredImage } from '../store/stored-image.js';

async function download(url: string, options: RequestOptions, work: WorkOptions): Promise<FileBytes> {
  const request = createRequester(url, options, work.signal);
  const reply = await request({ headers: { Accept: '*/*' } }).catch(async (cause: unknown) => {
    throw await explainFailure(url, options, request, work.signal, cause);
  });
  if (!reply.ok) throw statusError(reply, quoteName(url));
  return readReply(reply, quoteName(url), { ...work, isText: true });
}

/** Has a worker parse the file, so that a bad one fails as a load, and is not parsed again for each render. */
async function store(file: FileBytes, subject: string, work: WorkOptions): Promise<StoredImage> {
  checkBytes(lengthOf(file), subject);
  // The number of bytes stands in for the number of pixels, as an estimate of the cost.
  const table = new StoredImage(file, { width: lengthOf(file), height: 1 }, { type: TABLE_TYPE });
  try {
    await table.decode(false, { size: table.size }, work);
    return table;
  } catch (cause) {
    table.release();
    const { code, message } = asPictureError(cause);
    throw new PictureError(code, `${subject} was refused: ${message}`, { cause });
  }
}

/** Opens the table at an absolute address, or else in a text. The source serves only as an input of another's render. */
export async function openTable(
  url: string | undefined,
  text: string,
  options: RequestOptions,
  signal: AbortSignal,
): Promise<Source> {
  const key = url ? `table ${sendsCredentials(options)} ${url}` : text;
  const open = async (work: WorkOptions): Promise<StoredImage> =>
    url
      ? store(await download(url, options, work), quoteName(url), work)
      : store(await fileOfText(text, createPacer(work.signal)), 'Its text', work);
  return new ImageSource(await shareLoad(key, options.cache === 'reload', { signal }, open));
}
