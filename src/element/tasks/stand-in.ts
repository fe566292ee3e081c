import type { Size } from '../../base/pixels.js';
import { sizeOfImage } from '../../sources/decode/image-element.js';

/** Follows the load of a stand-in's image. The image leaves the page when it fails, or when the signal is aborted. */
export function loadStandIn(image: HTMLImageElement, signal: AbortSignal, onEnd: (size?: Size) => void): void {
  const remove = (): void => (image.closest('picture') ?? image).remove();
  Object.assign(image, { alt: '', part: 'canvas', className: 'loading' });
  image.onload = () => {
    // The size is taken before the image has a box, since WebKit reports that box as an SVG's own size.
    const size = sizeOfImage(image);
    image.className = '';
    onEnd(size);
  };
  image.onerror = () => {
    remove();
    onEnd();
  };
  signal.onabort = remove;
}
