// Touching fresh memory costs more than most filters, so a worker keeps the buffers it last used.

import { attempt } from '../../base/failure.js';
import { total } from '../../engine/numbers.js';
import { isFirefox, isWebKit } from '../browser.js';

export type Bytes = Uint8ClampedArray<ArrayBuffer>;

const MOST_SPARES = 8;
const KEEP_MS = 3000;
const LEAST_COLLECTED_BYTES = 2 ** 25;

let spares: Bytes[] = [];
let timer: number | undefined;

/** A buffer of exactly this length, with any contents. */
export function takeBuffer(length: number): Bytes {
  const index = spares.findIndex((spare) => spare.length === length);
  return index < 0 ? new Uint8ClampedArray(length) : spares.splice(index, 1)[0];
}

/** An idle worker collects no garbage, so the memory of the spares that go is given back at once, where the browser can. */
function keepOnly(kept: Bytes[]): void {
  for (const { buffer } of spares.filter((spare) => !kept.includes(spare))) {
    if (buffer.byteLength) (buffer as { transfer?(length: number): void }).transfer?.(0);
  }
  spares = kept;
}

/**
 * Chromium holds on to a buffer that a canvas or a decoder has seen until it next collects garbage. It does that when
 * buffers have grown by enough. So one is made twice as large as those that go, which takes no memory, as it is never touched.
 */
export function freeSpares(): void {
  const bytes = total(spares.map(({ length }) => length));
  keepOnly([]);
  if (bytes >= LEAST_COLLECTED_BYTES && !isWebKit() && !isFirefox()) attempt(() => new ArrayBuffer(2 * bytes));
}

/** Takes a buffer that nothing reads any more. */
export function recycleBuffer(buffer: Uint8ClampedArray): void {
  // Spares over 64 times this size are left from another picture, and are unlikely to be used again.
  const others = spares.filter((spare) => spare.length < 64 * buffer.length);
  keepOnly([buffer as Bytes, ...others].slice(0, MOST_SPARES));
  clearTimeout(timer);
  timer = setTimeout(freeSpares, KEEP_MS);
}
