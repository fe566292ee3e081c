// The entry `picture-filter/preact`: the tag in Preact's JSX.

import type { HTMLAttributes } from 'preact';
import type { PictureFilter } from '../element/index.js';
import type { Listeners, Properties } from './template.js';

declare module 'preact' {
  namespace JSX {
    interface IntrinsicElements {
      'picture-filter': HTMLAttributes<PictureFilter> & Properties & Listeners<'on'>;
    }
  }
}
