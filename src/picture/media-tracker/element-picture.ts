import type { PictureError } from '../../base/picture-error.js';
import type { PictureElement } from '../picture-element.js';
import type { FromOption, SignalOption } from '../picture-options.js';
import { Picture } from '../picture.js';

/**
 * What a tracker returns for an element. The tracker watches the element and does not load this
 * picture, which would filter it a second time. So `error` reports the element's failure as well.
 */
export class ElementPicture extends Picture {
  /** The element's error or null, unless a call on the picture itself has succeeded or failed since. */
  #elementError: PictureError | null | undefined;

  constructor(element: PictureElement) {
    super(element);
    for (const type of ['picture-loaded', 'modified-picture-loaded', 'picture-error']) {
      this.addEventListener(type, () => (this.#elementError = undefined));
    }
  }

  override get error(): PictureError | null {
    return this.#elementError === undefined ? super.error : this.#elementError;
  }

  noteElementError(error: PictureError | null): void {
    this.#elementError = error;
  }

  // These three calls can succeed without an event.

  override load(options?: SignalOption): Promise<void> {
    return this.#watch(super.load(options));
  }

  override getPixels(options?: FromOption): Promise<ImageData> {
    return this.#watch(super.getPixels(options));
  }

  override toBlob(type?: string, quality?: number): Promise<Blob> {
    return this.#watch(super.toBlob(type, quality));
  }

  #watch<Value>(call: Promise<Value>): Promise<Value> {
    call.then(
      () => (this.#elementError = undefined),
      () => {},
    );
    return call;
  }
}
