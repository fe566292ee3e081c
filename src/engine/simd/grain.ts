// A sum of four bytes less its mean lies within ±510, and the gain is at most 255, so their product is below 2^22 and
// `nearest` rounds it exactly. The noise is then clamped to bytes twice, once for adding and once for subtracting:
//
//     amounts   +n0 +n1 +n2 +n3  −n0 −n1 −n2 −n3, a byte each

import { nearest, ROUNDER } from './lanes';

/** As `hash` in ../hash.ts. */
function hash(values: v128, keys: v128): v128 {
  const first = v128.xor(i32x4.mul(v128.xor(values, i32x4.shr_u(values, 16)), i32x4.splat(0x21f0aaad)), keys);
  const second = i32x4.mul(v128.xor(first, i32x4.shr_u(first, 15)), i32x4.splat(0x735a2d97));
  return v128.xor(second, i32x4.shr_u(second, 15));
}

function sumsOfBytes(bits: v128): v128 {
  const pairs = i16x8.add(v128.and(bits, i16x8.splat(255)), i16x8.shr_u(bits, 8));
  return i32x4.dot_i16x8_s(pairs, i16x8.splat(1));
}

export function addGrain(to: usize, from: usize, length: usize, start: i32, key: i32, gain: f32): void {
  const keys = i32x4.splat(key);
  const gains = f32x4.splat(gain);
  const rounder = f32x4.splat(ROUNDER);
  const toAdded = i8x16(0, 0, 0, -1, 1, 1, 1, -1, 2, 2, 2, -1, 3, 3, 3, -1);
  const toSubtracted = i8x16(4, 4, 4, -1, 5, 5, 5, -1, 6, 6, 6, -1, 7, 7, 7, -1);
  let places = i32x4.add(i32x4.splat(start), i32x4(0, 1, 2, 3));
  for (const end = to + 4 * length; to < end; to += 16, from += 16) {
    const centred = i32x4.sub(sumsOfBytes(hash(places, keys)), i32x4.splat(510));
    const noise = nearest(f32x4.mul(f32x4.convert_i32x4_s(centred), gains), rounder);
    const words = i16x8.narrow_i32x4_s(noise, i32x4.neg(noise));
    const amounts = i8x16.narrow_i16x8_u(words, words);
    const raised = i8x16.add_sat_u(v128.load(from), i8x16.swizzle(amounts, toAdded));
    v128.store(to, i8x16.sub_sat_u(raised, i8x16.swizzle(amounts, toSubtracted)));
    places = i32x4.add(places, i32x4.splat(4));
  }
}
