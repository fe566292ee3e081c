// Luma in 32-bit lanes, with weights in units of 2^−15. It is off by less than 1/200 level, and exact for greys.

import { addPairs } from './lanes';

export const WHITE_SUM: i32 = 255 * 32768;

/** 32768 × the luma of four pixels. */
export function lumaSums(pixels: v128): v128 {
  const redBlue = i32x4.dot_i16x8_s(v128.and(pixels, i16x8.splat(255)), i32x4.splat(6966 | (2366 << 16)));
  return addPairs(redBlue, i16x8.shr_u(pixels, 8), i32x4.splat(23436));
}
