// Requests for a picture's bytes, made as like those of an <img> as `fetch` allows.

import { warmUp } from '../../workers/pool/pool.js';
import { imageAccept, probeFormats } from './accept.js';
import { isRemote } from './address.js';
import { requestFor } from './blob-address.js';

export interface RequestOptions {
  crossOrigin?: string | null;
  referrerPolicy?: string | null;
  priority?: RequestPriority;
  cache?: RequestCache;
  /** Set where the browser loads the file for this image. That download is then used. */
  loadedFor?: HTMLImageElement;
}

/** Makes a request for one address. `changes` override the settings that all its requests have. */
export type Requester = (changes?: RequestInit & { headers?: Record<string, string> }) => Promise<Response>;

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

export function createRequester(url: string, options: RequestOptions, signal: AbortSignal): Requester {
  return async (changes) => {
    if (isRemote(url)) await probeFormats();
    const reply = fetch(requestFor(url), {
      signal,
      cache: options.cache,
      priority: options.priority,
      credentials: sendsCredentials(options) ? 'include' : 'same-origin',
      referrerPolicy: readReferrerPolicy(options),
      ...changes,
      headers: { Accept: imageAccept(), ...changes?.headers },
    });
    // A worker starts while the file downloads. That takes the page a few ms, so the request goes out first.
    warmUp();
    return reply;
  };
}
