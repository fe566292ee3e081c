// Using a download that the browser makes for an image of its own, so that the file does not come twice.

import { startTimer } from '../../base/abort.js';
import { attempt } from '../../base/failure.js';
import { PictureError } from '../../base/picture-error.js';
import type { WorkOptions } from '../../workers/pool/job.js';
import { warmUp } from '../../workers/pool/pool.js';
import { isWebKit } from '../../workers/browser.js';
import { addressOf, isRemote, quoteName } from './address.js';
import { createRequester, imageRequest, type Requester, type RequestOptions } from './download.js';
import { loadImage } from '../decode/image-element.js';
import { timingOf, watchImageTimings } from './image-timing.js';
import { checkBytes } from '../limits.js';
import { storeImageElement } from '../decode/open-file.js';
import { variesByAccept } from './playable.js';
import { readReply } from './read-reply.js';
import type { StoredImage } from '../store/stored-image.js';

/** An image that loads for longer than this has the start of its reply checked. */
const SLOW_IMAGE_MS = 2000;

/**
 * Settles as an image's `loading` does. Chromium and Firefox fail early on a reply that is no picture, but WebKit
 * waits for its end. So in WebKit this fetches the first bytes of a slow reply, and rejects if they cannot be used.
 */
export function unlessInVain<Value>(
  loading: Promise<Value>,
  getAddress: () => string,
  options: RequestOptions,
): Promise<Value> {
  if (!isWebKit()) return loading;
  const waiting = new AbortController();
  const { signal } = waiting;
  const check = async (): Promise<void> => {
    const url = getAddress();
    const request = createRequester(url, options, signal);
    const reply = await request({ cache: 'no-store', headers: { Range: 'bytes=0-4095' } });
    if (reply.ok) await readReply(reply, quoteName(url), { signal, onlyChecks: true });
  };
  return new Promise<Value>((resolve, reject) => {
    loading.then(resolve, reject);
    startTimer(SLOW_IMAGE_MS, signal, () => {
      check().catch((error: PictureError) => ['decode', 'too-large'].includes(error.code) && reject(error));
    });
  }).finally(() => waiting.abort());
}

/** The page's `<link rel="preload">` for an address or for a `srcset`. */
export function findPreload(wanted: string): HTMLLinkElement | undefined {
  const links = Array.from(globalThis.document?.getElementsByTagName('link') ?? []);
  return links.find(
    (link) =>
      link.as === 'image' &&
      link.relList.contains('preload') &&
      (link.imageSrcset === wanted || addressOf(link.href) === wanted),
  );
}

/** The headers of a file, without its bytes. */
async function headersOf(request: Requester): Promise<Headers | undefined> {
  return (await request({ method: 'HEAD', cache: 'no-store' }).catch(() => undefined))?.headers;
}

/** WebKit tells no type. There the file's name decides, and only if that says nothing is the server asked. */
async function isGif(url: string, type: string, request: Requester): Promise<boolean> {
  const [extension] = /\.(gif|jpe?g|png|webp|avif)([?#]|$)/i.exec(url) ?? [];
  return /gif/i.test(type || extension || ((await headersOf(request))?.get('Content-Type') ?? ''));
}

/** Whether a file that is not in the cache may be a picture that its `<img>` shows worse: one that moves, or an SVG. */
async function needsBytes(url: string, type: string, request: Requester): Promise<boolean> {
  if (/svg/.test(type) || /\.svg([?#]|$)/.test(url)) return true;
  if (typeof ImageDecoder === 'undefined') return isGif(url, type, request);
  if (/jpeg/.test(type)) return false;
  if (/gif|png/.test(type)) return true;
  // Servers choose WebP or AVIF by the Accept header. If our guess of that header is wrong, fetching would download
  // every such picture twice. Losing an animation is the lesser harm.
  const headers = await headersOf(request);
  return !variesByAccept(headers) || /no-store/i.test(headers!.get('Cache-Control') ?? '');
}

/**
 * The file that the browser loads for an image or a preload: as a reply from the HTTP cache if that is free,
 * since a worker can decode it, and else as the image. `in-cache` means that the file has to be requested,
 * though the cache may well answer. Undefined means that the browser does not have it.
 */
export async function takeBrowserDownload(
  url: string,
  options: RequestOptions,
  request: Requester,
  { signal, onProgress }: WorkOptions,
): Promise<Response | StoredImage | 'in-cache' | undefined> {
  const owner = isRemote(url) && options.cache !== 'reload' && (options.loadedFor ?? findPreload(url));
  if (!owner) return undefined;
  warmUp();
  watchImageTimings();
  // An image that is complete but has no timing may be an MJPEG stream. A second <img> would hide that, as WebKit
  // lists a timing for it.
  if ('complete' in owner && owner.complete && !timingOf(url)) return 'in-cache';
  // With the same CORS mode, this image shares the other's download.
  const loading = loadImage(url, signal, { ...imageRequest(options), crossOrigin: owner.crossOrigin });
  const image = await unlessInVain(loading, () => url, options);
  if (!image) return undefined;
  const timing = timingOf(url);
  if (!timing) {
    // It may be a stream.
    image.removeAttribute('src');
    return 'in-cache';
  }

  // WebKit ignores `only-if-cached` and downloads the file. Chromium and Firefox allow it only within the origin.
  if (!isWebKit()) {
    if (!url.startsWith(`${origin}/`)) return 'in-cache';
    const cached = await request({ cache: 'only-if-cached', mode: 'same-origin' }).catch(() => undefined);
    if (cached?.ok) return cached;
  }
  if (await needsBytes(url, timing.contentType ?? '', request)) return 'in-cache';

  const [subject, bytes] = [quoteName(url), timing.decodedBodySize];
  checkBytes(bytes, subject);
  const stored = attempt(() => storeImageElement(image, subject));
  if (stored instanceof PictureError) {
    // An image without `crossorigin` does not ask for the CORS headers that its server may have.
    if (stored.code === 'cors') return 'in-cache';
    throw stored;
  }
  if (bytes) onProgress?.(bytes, bytes);
  return stored;
}
