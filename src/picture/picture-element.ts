import type { PictureError } from '../base/picture-error.js';
import { providerOf } from '../sources/providers.js';

/** What the library needs of a `<picture-filter>`. */
export interface PictureElement extends EventTarget {
  readonly status: string;
  readonly error: PictureError | null;
  decode(): Promise<void>;
  reload(): void;
}

/** Only a `Picture` and an element provide a source, and of those only the element has `decode()`. */
export function isElement(source: unknown): source is PictureElement {
  return providerOf(source) !== undefined && 'decode' in (source as object);
}
