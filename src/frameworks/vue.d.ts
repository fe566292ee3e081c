// The entry `picture-filter/vue`: the tag in Vue's templates.

import type { EmitFn, HTMLAttributes, PublicProps } from 'vue';
import type { PictureFilter } from '../element/index.js';
import type { PictureEventMap } from '../sources/events.js';
import type { Properties } from './template.js';

/** Vue's checker looks for the listener of `@picture-loaded` under `onPictureLoaded`. */
type PascalCase<Name extends string> = Name extends `${infer Word}-${infer Rest}`
  ? `${Capitalize<Word>}${PascalCase<Rest>}`
  : Capitalize<Name>;

type Listeners = {
  [Type in keyof PictureEventMap as `on${PascalCase<Type>}`]?: (event: PictureEventMap[Type]) => void;
};

declare module 'vue' {
  interface GlobalComponents {
    /** Only the checker reads `$props` and `$emit`. The element does not have them. */
    'picture-filter': new () => PictureFilter & {
      $props: HTMLAttributes & PublicProps & Properties & Listeners;
      $emit: EmitFn<{ [Type in keyof PictureEventMap]: (event: PictureEventMap[Type]) => void }>;
    };
  }
}
