// What the template types of all frameworks share. Those are declaration files, which the compiler
// passes over, so the project builds without any framework. test/frameworks checks them.

import type { PictureFilter } from '../element/index.js';
import type { PictureEventMap } from '../sources/events.js';

type ImageAttribute =
  | 'src'
  | 'srcset'
  | 'sizes'
  | 'alt'
  | 'width'
  | 'height'
  | 'loading'
  | 'fetchpriority'
  | 'referrerpolicy'
  | 'crossorigin';
type Parameter =
  'radius' | 'center' | 'kernel' | 'divisor' | 'bias' | 'matrix' | 'amount' | 'threshold' | 'angle' | 'size';
type Option = 'edge' | 'channels' | 'alpha' | 'light' | 'region' | 'mask';

/** A framework may pass undefined for anything that it leaves out. */
type Bindings<Name extends keyof PictureFilter> = { [Key in Name]?: PictureFilter[Key] | undefined };

/** The properties that have an attribute of the same name, and the two with a hyphen. */
export type Attributes = Bindings<
  ImageAttribute | 'effect' | Parameter | Option | 'resolution' | 'fallback' | 'paused' | 'preview'
> & { 'mask-mode'?: PictureFilter['maskMode'] | undefined; 'mask-origin'?: PictureFilter['maskOrigin'] | undefined };

/** Every property that a template can set. */
export type Properties = Attributes &
  Bindings<'srcObject' | 'fetchPriority' | 'referrerPolicy' | 'crossOrigin' | 'maskMode' | 'maskOrigin' | 'table'>;

/** A listener for each event, under the event's name after a prefix. */
export type Listeners<Prefix extends string> = {
  [Type in keyof PictureEventMap as `${Prefix}${Type}`]?: ((event: PictureEventMap[Type]) => void) | undefined;
};
