// How an address becomes a stored image. Bytes are best: they give progress, early refusals, animation and
// decoding in a worker. But no file should come twice, and what `fetch` cannot get, an <img> is asked for.

import { abortable, throwIfAborted } from '../../base/abort.js';
import { PictureError } from '../../base/picture-error.js';
import { isRemote, quoteName } from './address.js';
import { takeBrowserDownload } from './browser-download.js';
import { createRequester, imageRequest, type Requester, type RequestOptions } from './download.js';
import { readFileHeader } from '../decode/header.js';
import { loadImage } from '../decode/image-element.js';
import { openFile, type OpenWork, storeImageElement } from '../decode/open-file.js';
import { readPlayable } from './playable.js';
import { PATIENCE_MS, readReply } from './read-reply.js';
import { StoredImage } from '../store/stored-image.js';

/** The statuses with which a server turns a request down, though it has the file. */
const REFUSALS = [400, 403, 406];

/** Finds out why `fetch` failed, which a browser does not tell. */
export async function explainFailure(
  url: string,
  options: RequestOptions,
  request: Requester,
  signal: AbortSignal,
  cause: unknown,
): Promise<PictureError> {
  // The failure of the load ends this request, so its reply is not downloaded.
  const replies =
    (await request({ mode: 'no-cors' }).catch(() => undefined)) ??
    (await loadImage(url, signal, { ...imageRequest(options), crossOrigin: null }));
  if (!replies) {
    const cure = "Check the address, the connection and the page's security policy";
    return new PictureError('network', `${quoteName(url)} gave no reply. ${cure}.`, { cause });
  }
  const cure = url.startsWith('file:')
    ? 'Serve the page and the picture over HTTP'
    : 'Its server must send Access-Control-Allow-Origin. If it does, the file may be missing, or a service worker may have cached an opaque reply';
  return new PictureError('cors', `${quoteName(url)} gave a reply that may not be read. ${cure}.`, { cause });
}

export function statusError({ status }: Response, subject: string): PictureError {
  const message = `${subject} gave the HTTP status ${status}. Check the address and the server.`;
  return new PictureError('network', message, { status });
}

/**
 * Whether to retry a failed request with an `<img>`. Not if the error's body is a picture, which an `<img>` would
 * show.
 */
async function mayFareBetter(reply: Response, options: RequestOptions, signal: AbortSignal): Promise<boolean> {
  const isRefusal = REFUSALS.includes(reply.status) || /sec-fetch/i.test(reply.headers.get('Vary') ?? '');
  // A service worker may answer with any status. But an <img> cannot be sent past the caches, as a reload asks.
  const mayBeCached = !!globalThis.navigator?.serviceWorker?.controller && options.cache !== 'reload';
  if (!isRefusal && !mayBeCached) return false;
  const header = readReply(reply, '', { signal }).then(readFileHeader);
  return abortable(header, AbortSignal.timeout(PATIENCE_MS)).then(
    ({ type }) => !type,
    () => false,
  );
}

/** The caller must abort the signal after a failure, which closes any connection that is left. */
export async function loadAddress(url: string, options: RequestOptions, work: OpenWork): Promise<StoredImage> {
  const { signal } = work;
  const subject = quoteName(url);
  const request = createRequester(url, options, signal);
  const askImage = (): Promise<HTMLImageElement | undefined> => loadImage(url, signal, imageRequest(options));
  // A security policy, a service worker or a server may give an <img> what it does not give `fetch`.
  const openAsImage = async (): Promise<StoredImage | undefined> => {
    throwIfAborted(signal);
    const image = await askImage();
    return image && storeImageElement(image, subject);
  };

  const taken = await takeBrowserDownload(url, options, request, work);
  if (taken instanceof StoredImage) return taken;
  let reply: Response;
  try {
    reply =
      typeof taken === 'object'
        ? taken
        : // A plain <img> may have cached a reply that lacks the CORS header, so a second try goes past the cache.
          await request(taken && { cache: 'force-cache' }).catch(() => request({ cache: 'reload' }));
  } catch (cause) {
    const image = await openAsImage();
    if (image) return image;
    throw await explainFailure(url, options, request, signal, cause);
  }

  if (!reply.ok) {
    const image = (await mayFareBetter(reply, options, signal)) && (await openAsImage());
    if (image) return image;
    throw statusError(reply, subject);
  }

  const bytes = await readPlayable(url, reply, request, work);
  try {
    return await openFile(bytes, subject, work, { fragment: /#.*/s.exec(url)?.[0] ?? '', loadImage: askImage });
  } catch (error) {
    const image = (error as PictureError).code === 'decode' && isRemote(url) && (await openAsImage());
    if (image) return image;
    throw error;
  }
}
