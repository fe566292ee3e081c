import type { PictureError } from '../../base/picture-error.js';
import type { PictureElement } from '../picture-element.js';
import { Picture } from '../picture.js';

/**
 * What a tracker returns for an element. The tracker watches the element and does not load this
 * picture, which would filter it a second time. So `error` reports the element's failure as well.
 */
export class ElementPicture extends Picture {
  /** The element's error or null, unless the picture itself has loaded or failed since. */
  #elementError: PictureError | null | undefined;

  constructor(element: PictureElement) {
    super(element);
    for (const type of ['picture-loaded', 'picture-error']) {
      this.addEventListener(type, () => (this.#elementError = undefined));
    }
  }

  override get error(): PictureError | null {
    return this.#elementError === undefined ? super.error : this.#elementError;
  }

  noteElementError(error: PictureError | null): void {
    this.#elementError = error;
  }
}
