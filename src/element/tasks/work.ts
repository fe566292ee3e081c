import type { CallOptions } from '../../sources/source.js';
import type { InputKeeper } from './input-keeper.js';

/** What a load or a render is given, besides its task. */
export interface Work {
  call: Required<CallOptions>;
  /** Undefined where the element has never named a mask or a table. */
  inputs: InputKeeper | undefined;
}
