// The noise of `grain`, for reference.js, in BigInt. test/effects/grain.test.js holds it to what the manual promises.

const WORD = 2n ** 32n;
const wrap = (value) => ((value % WORD) + WORD) % WORD;

function hash(value, key) {
  const start = wrap(value);
  const first = wrap((start ^ (start / 65536n)) * 0x21f0aaadn) ^ key;
  const second = wrap((first ^ (first / 32768n)) * 0x735a2d97n);
  return second ^ (second / 32768n);
}

/** The noise at a pixel, with a mean of 0 and a σ of 1. */
export function noiseAt(x, y, seed) {
  const [bits] = new BigUint64Array(Float64Array.of(seed).buffer);
  const seedKey = hash(bits / WORD + 1n, hash(bits % WORD, 1n));
  const [start, key] = [0, 1].map((half) => hash(BigInt(2 * y + half), seedKey));
  const bytes = new Uint8Array(Uint32Array.of(Number(hash(start + BigInt(x), key))).buffer);
  return bytes.reduce((sum, byte) => sum + byte - 127.5, 0) / Math.sqrt((256 ** 2 - 1) / 3);
}
