import { throwIfAborted } from '../base/abort.js';
import { createPacer } from '../base/pacer.js';
import { PictureError } from '../base/picture-error.js';
import type { FileBytes } from '../workers/messages.js';
import type { WorkOptions } from '../workers/pool/job.js';
import { FileBuilder } from './file-bytes.js';
import { HEADER_BYTES, readHeader } from './header.js';
import { loadImage } from './image-element.js';
import { checkBytes, checkPixels } from './limits.js';

export interface RequestOptions {
  crossOrigin?: string | null;
  referrerPolicy?: string | null;
  priority?: RequestPriority;
  cache?: RequestCache;
}

/** Formats that every supported browser decodes, for servers that choose by this header. */
const ACCEPT = 'image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8';

export function sendsCredentials({ crossOrigin }: RequestOptions): boolean {
  return crossOrigin?.toLowerCase() === 'use-credentials';
}

/** The properties that make an `<img>` ask as these options do. */
export function imageRequest(options: RequestOptions): Pick<HTMLImageElement, 'crossOrigin' | 'referrerPolicy'> {
  return {
    crossOrigin: sendsCredentials(options) ? 'use-credentials' : 'anonymous',
    referrerPolicy: options.referrerPolicy ?? '',
  };
}

/** The policy as an `<img>` reads it: in any case, and an unknown one as none. */
function readReferrerPolicy({ referrerPolicy }: RequestOptions): ReferrerPolicy {
  const text = referrerPolicy ?? '';
  if (typeof Image === 'undefined') return text as ReferrerPolicy;
  const image = new Image();
  image.referrerPolicy = text;
  return image.referrerPolicy as ReferrerPolicy;
}

function requestInit(options: RequestOptions, signal: AbortSignal): RequestInit {
  return {
    signal,
    cache: options.cache,
    priority: options.priority,
    headers: { Accept: ACCEPT },
    credentials: sendsCredentials(options) ? 'include' : 'same-origin',
    referrerPolicy: readReferrerPolicy(options),
  };
}

async function readBody(response: Response, subject: string, { signal, onProgress }: WorkOptions): Promise<FileBytes> {
  const announced = Math.max(0, Number(response.headers.get('Content-Length'))) || 0;
  const reader = response.body?.getReader();
  const pace = createPacer(signal);
  let loaded = 0;
  try {
    checkBytes(announced, subject);
    const file = new FileBuilder(announced);
    while (reader) {
      const { value: chunk } = await reader.read();
      if (!chunk) break;
      // The first chunk usually tells the size, so that a picture that is too large need not be downloaded.
      const size = loaded === 0 ? readHeader(chunk.subarray(0, HEADER_BYTES)).size : undefined;
      if (size) checkPixels(size, subject);
      loaded += chunk.length;
      checkBytes(loaded, subject);
      await file.add(chunk, pace);
      // A compressed reply announces fewer bytes than it gives.
      onProgress?.(loaded, loaded > announced ? 0 : announced);
    }
    return file.finish();
  } catch (cause) {
    reader?.cancel().catch(() => {});
    throwIfAborted(signal);
    if (cause instanceof PictureError) throw cause;
    throw new PictureError('network', `${subject} broke off after ${loaded} bytes. Try again.`, { cause });
  }
}

/** Whether the server replies to a request that needs no CORS headers. The reply is not downloaded. */
async function repliesWithoutCors(url: string, init: RequestInit): Promise<boolean> {
  const probe = new AbortController();
  const stop = (): void => probe.abort();
  init.signal!.addEventListener('abort', stop);
  const reply = await fetch(url, { ...init, mode: 'no-cors', signal: probe.signal }).catch(() => undefined);
  stop();
  return reply !== undefined;
}

/** Finds out why `fetch` failed, which a browser does not tell, or gets the picture another way. */
async function recover(
  url: string,
  subject: string,
  options: RequestOptions,
  init: RequestInit,
  cause: unknown,
): Promise<HTMLImageElement> {
  const signal = init.signal!;
  const replies = await repliesWithoutCors(url, init);
  if (!replies) {
    // A security policy may allow images where it allows no fetch.
    const image = await loadImage(url, signal, imageRequest(options));
    if (image) return image;
  }
  const exists = replies || (await loadImage(url, signal, { referrerPolicy: init.referrerPolicy }));
  if (exists) {
    const cure = url.startsWith('file:')
      ? 'Serve the page and the picture over HTTP'
      : 'Its server must send Access-Control-Allow-Origin';
    throw new PictureError('cors', `${subject} is there, but its pixels may not be read. ${cure}.`, { cause });
  }
  throw new PictureError(
    'network',
    `${subject} gave no reply. Check the address, the connection and the page's security policy.`,
    { cause },
  );
}

/** The bytes at an address or, where only an `<img>` may load it, that image. */
export async function download(
  url: string,
  subject: string,
  options: RequestOptions,
  work: WorkOptions,
): Promise<FileBytes | HTMLImageElement> {
  const init = requestInit(options, work.signal);
  let response: Response;
  try {
    // A plain <img> may have cached a reply that lacks the CORS header, so a second try goes past the cache.
    response = await fetch(url, init).catch(() => fetch(url, { ...init, cache: 'reload' }));
  } catch (cause) {
    throwIfAborted(work.signal);
    return recover(url, subject, options, init, cause);
  }
  if (response.ok) return readBody(response, subject, work);
  response.body?.cancel().catch(() => {});
  const { status } = response;
  throw new PictureError('network', `${subject} gave the HTTP status ${status}. Check the address and the server.`, {
    status,
  });
}
