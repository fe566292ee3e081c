import { recycleBuffer } from './buffers.js';
import { Turns } from './turns.js';

/** The most bytes that a worker keeps besides the newest entry. The page can always send an image again. */
const MOST_BYTES = 128 * 2 ** 20;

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
    this.#evict(key);
    for (const [oldest, entry] of this.#entries) {
      if (this.#bytes <= MOST_BYTES) break;
      if (entry.image === image || !this.#areReadTogether(image, entry.image)) this.#evict(oldest);
    }
    this.#bytes += bytes;
    const timer = keepMs && setTimeout(() => this.#evict(key), keepMs);
    this.#entries.set(key, { image, value, bytes, timer });
  }

  /** Frees all of an image. No task may be using it, as the buffers of its pixels are recycled. */
  drop(image: number): void {
    for (const [key, entry] of this.#entries) {
      if (entry.image !== image) continue;
      this.#evict(key);
      if (entry.value.data) recycleBuffer(entry.value.data);
    }
  }

  #remove(key: string): Entry['value'] | undefined {
    const entry = this.#entries.get(key);
    clearTimeout(entry?.timer);
    this.#bytes -= entry?.bytes ?? 0;
    this.#entries.delete(key);
    return entry?.value;
  }

  #evict(key: string): void {
    this.#remove(key)?.close?.();
  }
}
