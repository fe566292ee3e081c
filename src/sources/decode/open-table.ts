// An address or a text becomes a colour table, which is shared between those who ask for it at once.

import { asPictureError } from '../../base/failure.js';
import { createPacer } from '../../base/pacer.js';
import { PictureError } from '../../base/picture-error.js';
import type { FileBytes } from '../../workers/messages.js';
import type { WorkOptions } from '../../workers/pool/job.js';
import { quoteName } from '../fetch/address.js';
import { createRequester, type RequestOptions, sendsCredentials } from '../fetch/download.js';
import { fileOfText, lengthOf } from '../fetch/file-bytes.js';
import { checkBytes } from '../limits.js';
import { explainFailure, statusError } from '../fetch/load-address.js';
import { readReply } from '../fetch/read-reply.js';
import { shareLoad } from '../store/shared-load.js';
import { StoredTable, TableSource } from '../store/stored-table.js';

async function download(url: string, options: RequestOptions, work: WorkOptions): Promise<FileBytes> {
  const request = createRequester(url, options, work.signal);
  const reply = await request({ headers: { Accept: '*/*' } }).catch(async (cause: unknown) => {
    throw await explainFailure(url, options, request, work.signal, cause);
  });
  if (!reply.ok) throw statusError(reply, quoteName(url));
  return readReply(reply, quoteName(url), { ...work, isText: true });
}

async function store(file: FileBytes, subject: string, work: WorkOptions): Promise<StoredTable> {
  checkBytes(lengthOf(file), subject);
  const table = new StoredTable(file);
  try {
    await table.parse(work);
    return table;
  } catch (cause) {
    table.release();
    const { code, message } = asPictureError(cause);
    throw new PictureError(code, `${subject} was refused: ${message}`, { cause });
  }
}

/** Opens the table at an absolute address, or else in a text. The caller must close it. */
export async function openTable(
  url: string | undefined,
  text: string,
  options: RequestOptions,
  signal: AbortSignal,
): Promise<TableSource> {
  const key = url ? `table ${sendsCredentials(options)} ${url}` : text;
  const open = async (work: WorkOptions): Promise<StoredTable> =>
    url
      ? store(await download(url, options, work), quoteName(url), work)
      : store(await fileOfText(text, createPacer(work.signal)), 'Its text', work);
  return new TableSource(await shareLoad(key, options.cache === 'reload', { signal }, open));
}
