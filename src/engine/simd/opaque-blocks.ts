// Means of small opaque blocks. Up to 257 levels add up within 16 bits. A larger block's sum of alpha wraps, so it
// cannot equal 255 × its pixels, and the block counts as translucent.
// A mean is rounded in float64 by the same operations as in ../run/block-means.ts, so the bytes are the same.

import { packBytes } from './lanes';

/** The second half of a vector, in the place of the first. */
function upperHalf(vector: v128): v128 {
  return i64x2.shuffle(vector, vector, 1, 1);
}

/** The first two 32-bit lanes times a factor, rounded half up. */
function scale(sums: v128, factor: v128, half: v128): v128 {
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.add(f64x2.mul(f64x2.convert_low_i32x4_s(sums), factor), half));
}

export function opaqueBlockMeans(to: usize, rows: usize, width: i32, height: i32, borders: usize, length: usize): bool {
  const half = f64x2.splat(0.5);
  const rowsEnd = rows + 4 * width * height;
  for (const end = to + 4 * length; to < end; to += 4, borders += 4) {
    const left = load<i32>(borders);
    const right = load<i32>(borders, 4);
    // Columns are summed two at a time. Only the first half of `sum` counts.
    let sum = i16x8.splat(0);
    for (let x = left; x < right; x += 2) {
      let columns = i16x8.splat(0);
      for (let at = rows + 4 * x; at < rowsEnd; at += 4 * width) columns = i16x8.add(columns, v128.load8x8_u(at));
      sum = i16x8.add(sum, columns);
      if (x + 1 < right) sum = i16x8.add(sum, upperHalf(columns));
    }
    const sums = i32x4.extend_low_i16x8_u(sum);
    const count = (right - left) * height;
    if (i32x4.extract_lane(sums, 3) !== 255 * count) return false;
    const factor = f64x2.splat(1 / f64(count));
    const means = i32x4.shuffle(scale(sums, factor, half), scale(upperHalf(sums), factor, half), 0, 1, 4, 5);
    v128.store32_lane(to, packBytes(means, means, means, means), 0);
  }
  return true;
}
