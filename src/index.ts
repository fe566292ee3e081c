// The entry `picture-filter`: registers the tag, and exports all that the other entries do.

import { PictureFilter } from './element/index.js';

export * from './effects/index.js';
export * from './element/index.js';
export * from './picture/index.js';

PictureFilter.define();

declare global {
  interface HTMLElementTagNameMap {
    'picture-filter': PictureFilter;
  }
}
