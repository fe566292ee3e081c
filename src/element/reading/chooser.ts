// A chooser is an <img> that is never shown. The browser picks a file from `srcset` or `<picture>` for it,
// as for any other, and the element then loads that file.

import { imageLoads } from '../../sources/decode/image-element.js';
import { isImageType } from '../../sources/fetch/accept.js';
import { addressOf } from '../../sources/fetch/address.js';
import { unlessInVain } from '../../sources/fetch/browser-download.js';
import type { RequestOptions } from '../../sources/fetch/download.js';
import { watchImageTimings } from '../../sources/fetch/image-timing.js';

export interface Candidates extends Pick<HTMLImageElement, 'src' | 'srcset' | 'sizes' | 'crossOrigin'> {
  /** The `<source>` elements of a child `<picture>`. */
  sources: Element[];
}

/** A chooser for the element's own candidates or for its child's, as a lazy child may never load. */
export function createChooser(document: Document, options: RequestOptions, candidates: Candidates): HTMLImageElement {
  const { src, srcset, sizes, crossOrigin, sources } = candidates;
  watchImageTimings();
  // WebKit starts a download at each step, so the addresses come last, and the one that wins first.
  const image = Object.assign(document.createElement('img'), {
    referrerPolicy: options.referrerPolicy ?? '',
    fetchPriority: options.priority ?? 'auto',
    crossOrigin,
    sizes,
  });
  if (sources.length) document.createElement('picture').append(...sources.map((node) => node.cloneNode()), image);
  return Object.assign(image, srcset && { srcset }, src && { src });
}

/** Ends a chooser's download and its choosing. */
export function stopChooser(chooser: HTMLImageElement): void {
  chooser.remove();
  for (const name of ['srcset', 'src']) chooser.removeAttribute(name);
}

/** Whether the browser would take a `<source>`. This is known before anything loads. */
export function isUsable(source: HTMLSourceElement): boolean {
  const view = source.ownerDocument.defaultView ?? window;
  return !!source.srcset.trim() && isImageType(source.type) && view.matchMedia(source.media).matches;
}

/** Whether the chosen file has loaded, once the chooser has finished. The signal stops its download. */
export async function chooserLoads(
  chooser: HTMLImageElement,
  options: RequestOptions,
  signal: AbortSignal,
): Promise<boolean> {
  // With no usable candidate, an image fires no event. Only decode() tells.
  const isIdle = (): boolean => chooser.complete && !chooser.currentSrc;
  const timer = setTimeout(() => {
    if (isIdle()) chooser.decode().catch(() => isIdle() && chooser.dispatchEvent(new Event('error')));
  });
  try {
    return await unlessInVain(imageLoads(chooser, signal), () => addressOf(chooser), options);
  } catch (error) {
    stopChooser(chooser);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

function callIfAlive(listener: WeakRef<() => void>): void {
  listener.deref()?.();
}

/** Calls the listener after each later choice. Chromium keeps a chooser alive, and with it whatever its handlers hold. */
export function listenWeakly(chooser: HTMLImageElement, listener: WeakRef<() => void>): void {
  // A closure would hold the caller's variables once a minifier has inlined this function.
  chooser.onload = chooser.onerror = callIfAlive.bind(undefined, listener);
}
