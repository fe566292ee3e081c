// An image that is never shown. The browser chooses among candidates for it, as for any other.

import { imageRequest, type RequestOptions } from '../sources/download.js';
import { imageLoads } from '../sources/image-element.js';

interface Candidates {
  src: string;
  srcset: string | null | undefined;
  sizes: string;
}

/** A chooser for the host's child image, if that is its source, else for the host's own candidates. */
export function createChooser(
  host: Element,
  child: Element | null,
  { src, srcset, sizes }: Candidates,
  options: RequestOptions,
): HTMLImageElement {
  // A lazy child never loads, as it is never shown, so the choice is made by a copy.
  const copy = (child?.parentElement === host ? child : child?.parentElement)?.cloneNode(true) as Element | undefined;
  const image = copy
    ? (copy.querySelector('img') ?? (copy as HTMLImageElement))
    : host.ownerDocument.createElement('img');
  for (const { name } of Array.from(image.attributes)) if (name.startsWith('on')) image.removeAttribute(name);
  Object.assign(image, {
    referrerPolicy: options.referrerPolicy ?? '',
    fetchPriority: options.priority ?? 'auto',
    loading: 'eager',
    sizes,
  });
  if (!copy) Object.assign(image, imageRequest(options), { srcset }, src && { src });
  return image;
}

/** Whether the chosen file has loaded, once the chooser has finished. The signal stops its download. */
export async function chooserLoads(chooser: HTMLImageElement, signal: AbortSignal): Promise<boolean> {
  // With no usable candidate, an image fires no event. Only decode() tells.
  const isIdle = (): boolean => chooser.complete && !chooser.currentSrc;
  const timer = setTimeout(() => {
    if (isIdle()) chooser.decode().catch(() => isIdle() && chooser.dispatchEvent(new Event('error')));
  });
  try {
    return await imageLoads(chooser, signal);
  } catch (error) {
    chooser.remove();
    for (const name of ['srcset', 'src']) chooser.removeAttribute(name);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
