import type { Answer, PageEvent } from '../lifecycle/events.js';
import type { State } from '../lifecycle/state.js';

/** Whom the watches, the readers and the tasks tell of a change: the element's controller. */
export interface PageListener {
  readonly state: State;
  send(event: PageEvent | Answer): void;
  /** Something has changed that an update reads. */
  requestUpdate(): void;
  /** The element may ask for another source. */
  readSource(): void;
  /** The element or its children have changed, and may have been without a source in between. */
  checkForEmptying(records: MutationRecord[]): void;
  /** The source is the same, but has to be loaded again. */
  loadAgain(bypassesCache: boolean): void;
  /** The effect may have another meaning. */
  readEffect(): void;
  /** Gives what printing should wait for. */
  prepareForPrint(): Promise<unknown> | undefined;
}
