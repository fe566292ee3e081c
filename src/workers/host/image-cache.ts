import { freeSpares, recycleBuffer } from './buffers.js';
import { Turns } from './turns.js';

/** The most bytes that a worker keeps besides the newest entry. The page can always send an image again. */
const MOST_BYTES = 128 * 2 ** 20;
/** Once nothing has been stored for this long, entries of this size go, unless the last task has read them. */
const IDLE_MS = 2000;
const LARGE_BYTES = 16 * 2 ** 20;

interface Entry {
  image: number;
  value: object & { close?: () => void; data?: Uint8ClampedArray };
  bytes: number;
  timer: number | undefined;
}

/** What a worker has made of its images, bounded in bytes. The least recently stored goes first. */
export class ImageCache {
  /** One reading of an image runs at a time, so that each finds what the one before has stored. */
  readonly readings = new Turns<number>();
  readonly #entries = new Map<string, Entry>();
  readonly #areReadTogether: (image: number, other: number) => boolean;
  #bytes = 0;
  #idleTimer: number | undefined;

  /**
   * Images that one task reads never evict each other. Otherwise a large picture and its mask would be decoded again
   * for every task.
   */
  constructor(areReadTogether: (image: number, other: number) => boolean) {
    this.#areReadTogether = areReadTogether;
  }

  /** Removes an entry and hands it over, so that nothing closes it while it is in use. */
  take<Value>(image: number, name: string): Value | undefined {
    return this.#remove(`${image} ${name}`) as Value | undefined;
  }

  /** Stores a value, with `keepMs` only for that long. It is closed when it is evicted. */
  put(image: number, name: string, value: Entry['value'], bytes: number, keepMs?: number): void {
    const key = `${image} ${name}`;
    clearTimeout(this.#idleTimer);
    this.#evict(key);
    for (const [oldest, entry] of this.#entries) {
      if (this.#bytes <= MOST_BYTES) break;
      if (entry.image !== image && this.#areReadTogether(image, entry.image)) continue;
      this.#evict(oldest, this.#isRead(entry.image));
    }
    if (this.#bytes >= LARGE_BYTES) this.#shrinkWhenIdle(image);
    this.#bytes += bytes;
    const timer = keepMs && setTimeout(() => this.#evict(key), keepMs);
    this.#entries.set(key, { image, value, bytes, timer });
  }

  /** Frees all of an image. No task may be using it, as the buffers of its pixels are recycled. */
  drop(image: number): void {
    for (const [key, entry] of this.#entries) {
      if (entry.image === image) this.#evict(key, false);
    }
  }

  #isRead(image: number): boolean {
    return this.#areReadTogether(image, image);
  }

  #shrinkWhenIdle(newest: number): void {
    const others = [...this.#entries].filter(
      ([, { image, bytes }]) => bytes >= LARGE_BYTES && image !== newest && !this.#areReadTogether(newest, image),
    );
    this.#idleTimer = setTimeout(() => {
      for (const [key, { image }] of others) this.#evict(key, this.#isRead(image));
      if (others.length) freeSpares();
    }, IDLE_MS);
  }

  #remove(key: string): Entry['value'] | undefined {
    const entry = this.#entries.get(key);
    clearTimeout(entry?.timer);
    this.#bytes -= entry?.bytes ?? 0;
    this.#entries.delete(key);
    return entry?.value;
  }

  #evict(key: string, mayBeInUse = true): void {
    const value = this.#remove(key);
    value?.close?.();
    if (value?.data && !mayBeInUse) recycleBuffer(value.data);
  }
}
