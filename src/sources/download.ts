import { PictureError } from '../base/picture-error.js';
import { throwIfAborted } from '../base/failure.js';
import type { Steering } from '../workers/pool/job.js';
import { createPacer } from '../base/pacer.js';
import { readHeader } from './header.js';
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
/** Chunks join the file in pieces of this size, so that no single copy holds up the page. */
const PIECE_BYTES = 1 << 20;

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

function requestInit(options: RequestOptions, signal: AbortSignal): RequestInit {
  // An <img> reads the policy as its attribute does: in any case, and an unknown one as none.
  const policy =
    typeof Image === 'undefined'
      ? options
      : Object.assign(new Image(), { referrerPolicy: options.referrerPolicy ?? '' });
  return {
    signal,
    cache: options.cache,
    priority: options.priority,
    headers: { Accept: ACCEPT },
    credentials: sendsCredentials(options) ? 'include' : 'same-origin',
    referrerPolicy: (policy.referrerPolicy ?? '') as ReferrerPolicy,
  };
}

async function readBody(response: Response, subject: string, { signal, onProgress }: Steering): Promise<Blob> {
  const announced = Number(response.headers.get('Content-Length')) || 0;
  const reader = response.body?.getReader();
  const pieces: Blob[] = [];
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const pace = createPacer(signal);
  let loaded = 0;
  try {
    checkBytes(announced, subject);
    for (let next; (next = await reader?.read())?.value;) {
      const chunk = next.value;
      const size = !loaded && readHeader(chunk).size;
      if (size) checkPixels(size, subject);
      checkBytes((loaded += chunk.length), subject);
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        chunks.push(chunk.subarray(at, at + PIECE_BYTES));
        if (loaded < (pieces.length + 1) * PIECE_BYTES) continue;
        await pace();
        pieces.push(new Blob(chunks.splice(0)));
      }
      // A compressed reply announces fewer bytes than it gives.
      onProgress?.(loaded, loaded > announced ? 0 : announced);
    }
  } catch (cause) {
    reader?.cancel().catch(() => {});
    throwIfAborted(signal);
    throw cause instanceof PictureError
      ? cause
      : new PictureError('network', `${subject} broke off after ${loaded} bytes. Try again.`, { cause });
  }
  return new Blob([...pieces, ...chunks]);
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
  const probe = new AbortController();
  const stop = (): void => probe.abort();
  signal.addEventListener('abort', stop);
  const answers = await fetch(url, { ...init, mode: 'no-cors', signal: probe.signal }).catch(() => null);
  stop();
  // A policy may allow images where it allows no fetch.
  const image = !answers && (await loadImage(url, signal, imageRequest(options)));
  if (image) return image;
  if (answers || (await loadImage(url, signal, { referrerPolicy: init.referrerPolicy }))) {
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
  steering: Steering,
): Promise<Blob | HTMLImageElement> {
  const init = requestInit(options, steering.signal);
  let response: Response;
  try {
    // A plain <img> may have cached a reply that lacks the CORS header, so a second try goes past the cache.
    response = await fetch(url, init).catch(() => fetch(url, { ...init, cache: 'reload' }));
  } catch (cause) {
    throwIfAborted(steering.signal);
    return recover(url, subject, options, init, cause);
  }
  if (response.ok) return readBody(response, subject, steering);
  response.body?.cancel().catch(() => {});
  const { status } = response;
  throw new PictureError('network', `${subject} gave the HTTP status ${status}. Check the address and the server.`, {
    status,
  });
}
