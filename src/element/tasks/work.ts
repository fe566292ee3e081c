import type { Step } from '../../engine/step.js';
import type { CallOptions } from '../../sources/source.js';
import type { InputKeeper } from './input-keeper.js';

/** What a load or a render is given, besides its task. */
export interface Work {
  call: Required<CallOptions>;
  /** The element's masks and tables. It gives undefined where neither it nor these steps have ever named one. */
  inputs: (steps: readonly Step[]) => InputKeeper | undefined;
}
