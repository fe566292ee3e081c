// A server may answer the address of a GIF with an animated WebP, AVIF or MP4, as the Accept header of an <img> allows.
// Where that cannot be played here, the GIF is asked for.

import { throwIfAborted } from '../../base/abort.js';
import { asPictureError } from '../../base/failure.js';
import { isDecodeMistake } from '../../base/mistake.js';
import { PictureError } from '../../base/picture-error.js';
import type { FileBytes } from '../../workers/messages.js';
import type { WorkOptions } from '../../workers/pool/job.js';
import { readFileHeader } from '../decode/header.js';
import { isRemote, quoteName } from './address.js';
import type { Requester } from './download.js';
import { readReply } from './read-reply.js';

export function variesByAccept(headers: Headers | undefined): boolean {
  return /\baccept\s*(,|$)/i.test(headers?.get('Vary') ?? '');
}

/** A reply that is a video has been refused as a mistake. */
async function cannotPlay(outcome: FileBytes | PictureError): Promise<boolean> {
  if (outcome instanceof PictureError) return isDecodeMistake(outcome);
  if (typeof ImageDecoder !== 'undefined') return false;
  const { mayMove, type } = await readFileHeader(outcome);
  return mayMove && /webp|avif/.test(type!);
}

/** The address's GIF, if the server has one. */
async function askForGif(
  url: string,
  first: Response,
  request: Requester,
  signal: AbortSignal,
): Promise<FileBytes | undefined> {
  // Where `Vary` is missing or hidden, the cache may give the same reply again.
  const cache = variesByAccept(first.headers) ? {} : { cache: 'reload' as const };
  const reply = await request({ ...cache, headers: { Accept: 'image/gif,*/*;q=0.1' } });
  if (!reply.ok || /webp|avif|video/i.test(reply.headers.get('Content-Type') ?? '')) {
    return void reply.body?.cancel().catch(() => {});
  }
  const file = await readReply(reply, quoteName(url), { signal });
  return (await readFileHeader(file)).type === 'image/gif' ? file : undefined;
}

/** The file of a reply, or the same picture as a GIF where only that would move. */
export async function readPlayable(
  url: string,
  reply: Response,
  request: Requester,
  work: WorkOptions,
): Promise<FileBytes> {
  const reading = readReply(reply, quoteName(url), work);
  const mayHaveGif = isRemote(url) && (variesByAccept(reply.headers) || /\.gif\b/i.test(url));
  if (!mayHaveGif || !(await cannotPlay(await reading.catch(asPictureError)))) return reading;
  // If the second try fails, the first reply is still the best there is.
  const gif = await askForGif(url, reply, request, work.signal).catch(() => undefined);
  throwIfAborted(work.signal);
  return gif ?? reading;
}
