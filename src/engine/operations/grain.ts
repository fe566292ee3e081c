import type { Pass } from '../rows/pass.js';
import type { Rows } from '../rows/row-stream.js';
import { hash } from '../hash.js';
import type { OperationOf } from '../step.js';

/** The σ of a sum of four even bytes. */
const SUM_DEVIATION = Math.sqrt((4 * (256 ** 2 - 1)) / 12);
/** With this gain, every sum but the middle one turns a pixel black or white. */
const LARGEST_GAIN = 255;

/** Every number, whole or not, gives other noise. */
function keyOfSeed(seed: number): number {
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, seed);
  return hash(bits.getInt32(0) + 1, hash(bits.getInt32(4), 1));
}

export function* grain(pass: Pass, { deviation, seed }: OperationOf<'grain'>, y: number): Rows {
  const { kernels, width, result } = pass;
  const gain = Math.min(deviation / SUM_DEVIATION, LARGEST_GAIN);
  const seedKey = keyOfSeed(seed);
  const { at } = pass.planeRows(1);
  for (; ; y++) {
    // With two keys, no row is another one shifted.
    kernels.addGrain(result, at(y), width, hash(2 * y, seedKey), hash(2 * y + 1, seedKey), gain);
    yield result;
  }
}
