// Means of blocks, from the sums of their columns. The caller keeps a block of bytes within 2048²
// pixels, so that its sum fits 32 bits. Its mean in float32 is off by less than 2^−14 level.

import { nearest, packBytes, ROUNDER } from './lanes';

export function blockBytes(to: usize, sums: usize, length: i32, size: i32, height: i32): void {
  const rounder = f32x4.splat(ROUNDER);
  for (; length > 0; length -= size, to += 4 * size) {
    const width = min(size, length);
    let sum = i32x4.splat(0);
    for (let x = 0; x < width; x++, sums += 16) sum = i32x4.add(sum, v128.load(sums));
    const mean = nearest(f32x4.div(f32x4.convert_i32x4_s(sum), f32x4.splat(f32(width * height))), rounder);
    for (let x = 0; x < width; x += 4) v128.store(to + 4 * x, packBytes(mean, mean, mean, mean));
  }
}

export function blockDoubles(row: usize, length: i32, size: i32): void {
  for (; length > 0; length -= size) {
    const width = min(size, length);
    const end = row + 32 * width;
    let low = f64x2.splat(0);
    let high = low;
    for (let pixel = row; pixel < end; pixel += 32) {
      low = f64x2.add(low, v128.load(pixel));
      high = f64x2.add(high, v128.load(pixel, 16));
    }
    low = f64x2.div(low, f64x2.splat(width));
    high = f64x2.div(high, f64x2.splat(width));
    for (; row < end; row += 32) {
      v128.store(row, low);
      v128.store(row, high, 16);
    }
  }
}
