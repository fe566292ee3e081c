// On bytes a gradient is at most 1020, so it fits 16 bits, and the sum of two squares is exact in
// float32. On floats it is off by 2^−20 of the largest value. Square roots are rounded correctly.

import { addProduct, nearest, ROUNDER, zipHigh, zipLow } from './lanes';

/** Two pixels of bytes as 16-bit numbers, or one of floats, that lie `x` pixels to the right. */
function loadAt<Lane>(address: usize, x: usize): v128 {
  return isFloat<Lane>() ? v128.load(address + 16 * x) : v128.load8x8_u(address + 4 * x);
}

/** a + 2 × b + c */
function smooth<Lane>(a: v128, b: v128, c: v128): v128 {
  return v128.add<Lane>(v128.add<Lane>(a, c), v128.add<Lane>(b, b));
}

function across<Lane>(above: usize, middle: usize, below: usize): v128 {
  const right = smooth<Lane>(loadAt<Lane>(above, 2), loadAt<Lane>(middle, 2), loadAt<Lane>(below, 2));
  return v128.sub<Lane>(right, smooth<Lane>(loadAt<Lane>(above, 0), loadAt<Lane>(middle, 0), loadAt<Lane>(below, 0)));
}

function down<Lane>(above: usize, below: usize): v128 {
  const lower = smooth<Lane>(loadAt<Lane>(below, 0), loadAt<Lane>(below, 1), loadAt<Lane>(below, 2));
  return v128.sub<Lane>(lower, smooth<Lane>(loadAt<Lane>(above, 0), loadAt<Lane>(above, 1), loadAt<Lane>(above, 2)));
}

function lengthOf(pairs: v128, rounder: v128): v128 {
  return nearest(f32x4.sqrt(f32x4.convert_i32x4_s(i32x4.dot_i16x8_s(pairs, pairs))), rounder);
}

export function sobelBytes(to: usize, above: usize, middle: usize, below: usize, length: usize): void {
  const rounder = f32x4.splat(ROUNDER);
  for (let i: usize = 0; i < 4 * length; i += 8) {
    const x = across<i16>(above + i, middle + i, below + i);
    const y = down<i16>(above + i, below + i);
    const words = i16x8.narrow_i32x4_s(lengthOf(zipLow<i16>(x, y), rounder), lengthOf(zipHigh<i16>(x, y), rounder));
    v128.store64_lane(to + i, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

export function sobelFloats(to: usize, above: usize, middle: usize, below: usize, length: usize): void {
  for (let i: usize = 0; i < 16 * length; i += 16) {
    const x = across<f32>(above + i, middle + i, below + i);
    const y = down<f32>(above + i, below + i);
    v128.store(to + i, f32x4.sqrt(addProduct<f32>(f32x4.mul(x, x), y, y)));
  }
}
