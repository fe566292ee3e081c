/** Runs the pieces of work that have the same key one after another. */
export class Turns<Key> {
  /** The last piece of each key that has work under way. */
  readonly #last = new Map<Key, Promise<unknown>>();

  async take<Value>(key: Key, work: () => Promise<Value>): Promise<Value> {
    const outcome = this.#last.get(key)?.then(work, work) ?? work();
    this.#last.set(key, outcome);
    try {
      return await outcome;
    } finally {
      if (this.#last.get(key) === outcome) this.#last.delete(key);
    }
  }
}
