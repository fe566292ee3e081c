// Loading and drawing through an <img> on the page, for what cannot be fetched, or decoded in a worker.

import { abortable } from '../base/abort.js';
import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { createSurface } from '../workers/surface.js';
import { DEFAULT_SIZE } from './svg-size.js';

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

function dataUrlOf(file: Blob): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve((reader.result as string | null) ?? '');
    reader.readAsDataURL(file);
  });
}

/** An image of this file. An SVG tries a `data:` URL first, because under `blob:` some taint a canvas. */
export async function imageOfFile(
  file: Blob,
  fragment: string,
  signal: AbortSignal,
): Promise<HTMLImageElement | undefined> {
  if (file.type === 'image/svg+xml') {
    const dataUrl = await dataUrlOf(file);
    const image = await loadImage(dataUrl + fragment, signal);
    if (image) return image;
  }
  const url = URL.createObjectURL(file);
  return loadImage(url + fragment, signal).finally(() => URL.revokeObjectURL(url));
}

/** An SVG without a size has none in some browsers, and is then shown at the default for replaced elements. */
export function sizeOfImage({ naturalWidth, naturalHeight }: HTMLImageElement): Size {
  return { width: naturalWidth || DEFAULT_SIZE.width, height: naturalHeight || DEFAULT_SIZE.height };
}

export function checkReadable(source: CanvasImageSource, subject: string): void {
  const surface = createSurface({ width: 1, height: 1 });
  surface.drawImage(source, 0, 0, 1, 1);
  try {
    surface.getImageData(0, 0, 1, 1);
  } catch (cause) {
    throw new PictureError(
      'cors',
      `${subject} holds pixels of another origin that may not be read. Load them with crossorigin and CORS headers.`,
      { cause },
    );
  }
}

/** Draws an image at this size, so that an SVG is sharp at any. */
export function drawImage(image: HTMLImageElement, size: Size): ImageBitmap {
  const surface = createSurface(size);
  surface.imageSmoothingQuality = 'high';
  // WebKit applies an SVG's #fragment only to an image that is laid out. It is removed again before the page is painted.
  if (image.src.includes('#')) {
    image.style.cssText = `all: initial; position: fixed; width: ${size.width}px; height: ${size.height}px`;
    document.documentElement.appendChild(image).getBoundingClientRect();
  }
  try {
    surface.drawImage(image, 0, 0, size.width, size.height);
  } finally {
    image.remove();
  }
  return surface.canvas.transferToImageBitmap();
}
