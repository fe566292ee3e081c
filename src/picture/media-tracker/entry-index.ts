import { isElement } from '../picture-element.js';
import { Picture } from '../picture.js';
import type { Entry } from './entry.js';

/** The listener holds the index weakly, so that one picture in use does not keep a dropped tracker and all its others. */
function listenerFor(index: WeakRef<EntryIndex>): (event: Event) => void {
  return ({ currentTarget }) => index.deref()?.reportFinished(currentTarget);
}

function finishingEventsOf(key: unknown): string[] {
  if (key instanceof Picture) return ['picture-loaded'];
  return isElement(key) ? ['modified-picture-loaded', 'picture-error'] : [];
}

/** A tracker's entries by source and by picture. It listens to each picture or element once, however many entries it has. */
export class EntryIndex {
  readonly #byKey = new Map<unknown, Set<Entry>>();
  readonly #listener = listenerFor(new WeakRef(this));
  readonly #onFinished: (entry: Entry) => void;

  /** `onFinished` is called when an entry's picture or element has loaded or failed, whoever started it. */
  constructor(onFinished: (entry: Entry) => void) {
    this.#onFinished = onFinished;
  }

  get(key: unknown): Iterable<Entry> {
    return this.#byKey.get(key) ?? [];
  }

  add(entry: Entry): void {
    for (const key of entry.keys) {
      this.#byKey.set(key, (this.#byKey.get(key) ?? new Set<Entry>()).add(entry));
      this.#listen('addEventListener', key);
    }
  }

  delete(entry: Entry): void {
    for (const key of entry.keys) {
      const entries = this.#byKey.get(key);
      if (!entries?.delete(entry) || entries.size) continue;
      this.#byKey.delete(key);
      this.#listen('removeEventListener', key);
    }
  }

  reportFinished(key: unknown): void {
    for (const entry of this.get(key)) this.#onFinished(entry);
  }

  #listen(method: 'addEventListener' | 'removeEventListener', key: unknown): void {
    for (const type of finishingEventsOf(key)) (key as EventTarget)[method](type, this.#listener);
  }
}
