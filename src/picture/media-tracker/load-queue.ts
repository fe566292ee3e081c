import { type Entry, LOADING, type Status } from './entry.js';

/** Loads a few entries at a time: lower ids first, and within an id in the order of asking. */
export class LoadQueue {
  readonly #concurrency: number;
  readonly #onEnd: (entry: Entry, status: Status) => void;
  readonly #running = new Map<Entry, AbortController>();
  /**
   * The entry to load next is at the end. An entry that is no longer `LOADING` stays, and is skipped when it is
   * reached.
   */
  readonly #waiting: Entry[] = [];

  constructor(concurrency: number, onEnd: (entry: Entry, status: Status) => void) {
    this.#concurrency = concurrency;
    this.#onEnd = onEnd;
  }

  add(entry: Entry): void {
    // A binary search for the place before all entries whose id is the same or lower.
    let low = 0;
    let high = this.#waiting.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#waiting[middle].id > entry.id) low = middle + 1;
      else high = middle;
    }
    this.#waiting.splice(low, 0, entry);
  }

  /** Stops counting the entry against the limit of loads at once. With `abort` its load is stopped too. */
  leave(entry: Entry, abort: boolean): void {
    const control = this.#running.get(entry);
    this.#running.delete(entry);
    if (abort) control?.abort();
  }

  /** Starts waiting entries, up to the limit of loads at once. */
  fill(): void {
    while (this.#waiting.length && this.#running.size < this.#concurrency) {
      const entry = this.#waiting.pop()!;
      if (entry.status !== LOADING || this.#running.has(entry)) continue;
      const control = new AbortController();
      this.#running.set(entry, control);
      void entry.load(control.signal).then((status) => {
        if (this.#running.get(entry) === control) this.#onEnd(entry, status);
      });
    }
  }
}
