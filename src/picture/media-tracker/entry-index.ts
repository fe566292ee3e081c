import { isElement } from '../layer.js';
import { Picture } from '../picture.js';
import type { Entry } from './entry.js';

/** The listener holds the index weakly, so that one picture in use does not keep a dropped tracker and all its others. */
function listenerFor(index: WeakRef<EntryIndex>): (event: Event) => void {
  return ({ currentTarget }) => index.deref()?.tell(currentTarget);
}

/** A tracker's entries by source and by picture. It listens to each picture or element once, however many entries it has. */
export class EntryIndex {
  readonly #byKey = new Map<unknown, Set<Entry>>();
  readonly #listener = listenerFor(new WeakRef(this));
  readonly #onNews: (entry: Entry) => void;

  /** `onNews` is called when an entry's picture or element has come to an end, which someone else may have brought about. */
  constructor(onNews: (entry: Entry) => void) {
    this.#onNews = onNews;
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

  tell(key: unknown): void {
    for (const entry of this.get(key)) this.#onNews(entry);
  }

  #listen(method: 'addEventListener' | 'removeEventListener', key: unknown): void {
    const types =
      key instanceof Picture ? ['picture-loaded'] : isElement(key) ? ['modified-picture-loaded', 'picture-error'] : [];
    for (const type of types) (key as EventTarget)[method](type, this.#listener);
  }
}
