/**
 * Mixes 32 bits so that each bit of the result depends on all of them. Each `key` gives another mixing.
 * The shifts and factors are from Chris Wellons's search for hashes of low bias. simd/grain.ts has the same for vectors.
 */
export function hash(value: number, key: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x21f0aaad) ^ key;
  const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
  return second ^ (second >>> 15);
}
