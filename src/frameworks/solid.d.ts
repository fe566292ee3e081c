// The entry `picture-filter/solid`: the tag in the JSX of Solid 1.

import 'solid-js';
import type { PictureFilter } from '../element/index.js';
import type { Attributes, Listeners, Properties } from './template.js';

/** Solid puts a plain name in lower case, so `srcObject` is within reach only as `prop:srcObject`. */
type ForcedProperties = { [Name in keyof Properties as `prop:${Name}`]: Properties[Name] };

declare module 'solid-js' {
  namespace JSX {
    interface IntrinsicElements {
      'picture-filter': HTMLAttributes<PictureFilter> & Attributes & ForcedProperties & Listeners<'on:'>;
    }
  }
}
