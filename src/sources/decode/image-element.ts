// Loading and drawing through an <img> on the page, for what cannot be fetched, or decoded in a worker.

import { abortable } from '../../base/abort.js';
import { PictureError } from '../../base/picture-error.js';
import type { Area, Size } from '../../base/pixels.js';
import { isFirefox, isWebKit } from '../../workers/browser.js';
import { createSurface } from '../../workers/surface.js';

/** What a replaced element gets where nothing gives it a size. */
export const DEFAULT_SIZE: Size = { width: 300, height: 150 };
/** Making a `data:` URL of a larger file holds up the page. */
const MOST_QUICK_BYTES = 4 << 20;

/** Whether an image has loaded, once it has finished. `decode()` is no use: it rejects under memory pressure. */
export async function imageLoads(image: HTMLImageElement, signal: AbortSignal): Promise<boolean> {
  const finished = new AbortController();
  const outcome = new Promise<boolean>((resolve) => {
    for (const type of ['load', 'error']) {
      image.addEventListener(type, () => resolve(type === 'load'), { signal: finished.signal });
    }
  });
  return abortable(outcome, signal).finally(() => finished.abort());
}

/** A new image of this address, or nothing where the browser does not show it. */
export async function loadImage(
  src: string,
  signal: AbortSignal,
  properties?: Partial<HTMLImageElement>,
): Promise<HTMLImageElement | undefined> {
  if (typeof Image === 'undefined') return undefined;
  const image = Object.assign(new Image(), properties, { src });
  try {
    return (await imageLoads(image, signal)) ? image : undefined;
  } catch (error) {
    image.removeAttribute('src');
    throw error;
  }
}

export function dataUrlOf(file: Blob): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve((reader.result as string | null) ?? '');
    reader.readAsDataURL(file);
  });
}

export function loadBlob(file: Blob, fragment: string, signal: AbortSignal): Promise<HTMLImageElement | undefined> {
  const url = URL.createObjectURL(file);
  return loadImage(url + fragment, signal).finally(() => URL.revokeObjectURL(url));
}

/** A `data:` address with the same content, of which the browser has nothing in its cache. */
export function freshDataUrl(address: string): string {
  return address.replace(/[;,]/, `;load=${Math.random()}$&`);
}

/** An image of this file, by `data:` or `blob:`, as a security policy may allow only one. */
export async function imageOfFile(file: Blob, signal: AbortSignal): Promise<HTMLImageElement | undefined> {
  // WebKitGTK draws a file that ends early only once for each address, so every load gets its own.
  const asData = async (): Promise<HTMLImageElement | undefined> =>
    loadImage(freshDataUrl(await dataUrlOf(file)), signal);
  const asBlob = (): Promise<HTMLImageElement | undefined> => loadBlob(file, '', signal);
  const [first, second] = file.size > MOST_QUICK_BYTES ? [asBlob, asData] : [asData, asBlob];
  return (await first()) ?? second();
}

/** Whether a loaded image is an SVG: by the type of its reply where the browser tells that, else by its address. */
export function isSvgImage({ currentSrc, src }: HTMLImageElement): boolean {
  const address = currentSrc || src;
  const replies = performance.getEntriesByName(address) as { contentType?: string }[];
  const type = replies.map(({ contentType }) => contentType).find((name) => name?.startsWith('image/'));
  return type ? type.includes('svg') : /^data:image\/svg|^[^?#]*\.svgz?([?#]|$)/i.test(address);
}

/** An SVG without a size has none in some browsers, and is then shown at the default for replaced elements. */
export function sizeOfImage({ naturalWidth, naturalHeight }: HTMLImageElement): Size {
  return { width: naturalWidth || DEFAULT_SIZE.width, height: naturalHeight || DEFAULT_SIZE.height };
}

export function isReadable(source: CanvasImageSource): boolean {
  const surface = createSurface({ width: 1, height: 1 });
  // Drawing beside the canvas taints it all the same, and Chromium then decodes nothing.
  surface.drawImage(source, 2, 2, 1, 1);
  try {
    surface.getImageData(0, 0, 1, 1);
    return true;
  } catch {
    return false;
  }
}

export function checkReadable(source: CanvasImageSource, subject: string): void {
  if (isReadable(source)) return;
  throw new PictureError(
    'cors',
    `${subject} holds pixels of another origin that may not be read. Load them with crossorigin and CORS headers.`,
  );
}

/** Draws an image on a canvas of this size, by default over all of it. */
export function drawImage(image: HTMLImageElement, size: Size, area: Area = { x: 0, y: 0, ...size }): ImageBitmap {
  const surface = createSurface(size);
  surface.imageSmoothingQuality = 'high';
  surface.drawImage(image, area.x, area.y, area.width, area.height);
  return surface.canvas.transferToImageBitmap();
}

/** All the pixels of a raster image, for a worker to scale. They need no canvas, so its limits do not apply. */
export async function bitmapOfImage(image: HTMLImageElement): Promise<ImageBitmap> {
  // This decodes off the page's thread. Chromium would decode again for the bitmap.
  if (isFirefox() || isWebKit()) await image.decode().catch(() => {});
  return createImageBitmap(image).catch(() => drawImage(image, sizeOfImage(image)));
}
