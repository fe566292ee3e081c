/** The most bytes that a worker keeps besides the newest entry. The page can always send an image again. */
const MOST_BYTES = 128 * 2 ** 20;

interface Entry {
  image: number;
  value: object & { close?: () => void };
  bytes: number;
  timer: number | undefined;
}

/** What a worker has made of its images, bounded in bytes. The least recently stored goes first. */
export class ImageCache {
  readonly #entries = new Map<string, Entry>();

  /** Removes an entry and hands it over, so that nothing closes it while it is in use. */
  take<Value>(image: number, name: string): Value | undefined {
    return this.#remove(`${image} ${name}`) as Value | undefined;
  }

  /** Stores a value, with `keepMs` only for that long. It is closed when it is evicted. */
  put(image: number, name: string, value: Entry['value'], bytes: number, keepMs?: number): void {
    const key = `${image} ${name}`;
    this.#evict(key);
    let total = 0;
    for (const [other, entry] of [...this.#entries].reverse()) {
      total += entry.bytes;
      if (total > MOST_BYTES) this.#evict(other);
    }
    const timer = keepMs && setTimeout(() => this.#evict(key), keepMs);
    this.#entries.set(key, { image, value, bytes, timer });
  }

  drop(image: number): void {
    for (const [key, entry] of this.#entries) if (entry.image === image) this.#evict(key);
  }

  #remove(key: string): Entry['value'] | undefined {
    const entry = this.#entries.get(key);
    clearTimeout(entry?.timer);
    this.#entries.delete(key);
    return entry?.value;
  }

  #evict(key: string): void {
    this.#remove(key)?.close?.();
  }
}
