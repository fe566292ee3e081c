// A colour matrix. On bytes it is exact for its 16-bit weights, whose sums the caller keeps below 2^31.
// On doubles it is off by a few units in the 53rd bit of the largest term.

import { addPairs, addProduct, packBytes, planesToPixels } from './lanes';

/** One channel of four pixels. `row` is the address of its weights. */
function mixChannel(row: usize, redBlue: v128, greenAlpha: v128, shift: i32): v128 {
  const sum = addPairs(
    addPairs(v128.load32_splat(row, 8), redBlue, v128.load32_splat(row)),
    greenAlpha,
    v128.load32_splat(row, 4),
  );
  return i32x4.shr_s(sum, shift);
}

export function mixBytes(to: usize, from: usize, matrix: usize, length: usize): void {
  const lowBytes = i16x8.splat(255);
  const toPixels = planesToPixels();
  const redShift = load<i32>(matrix, 12);
  const greenShift = load<i32>(matrix, 28);
  const blueShift = load<i32>(matrix, 44);
  const alphaShift = load<i32>(matrix, 60);
  for (const end = to + 4 * length; to < end; to += 16, from += 16) {
    const redBlue = v128.and(v128.load(from), lowBytes);
    const greenAlpha = i16x8.shr_u(v128.load(from), 8);
    const red = mixChannel(matrix, redBlue, greenAlpha, redShift);
    const green = mixChannel(matrix + 16, redBlue, greenAlpha, greenShift);
    const blue = mixChannel(matrix + 32, redBlue, greenAlpha, blueShift);
    const alpha = mixChannel(matrix + 48, redBlue, greenAlpha, alphaShift);
    v128.store(to, i8x16.swizzle(packBytes(red, green, blue, alpha), toPixels));
  }
}

/** Two channels of the result. `matrix` is the address of their rows' first column. */
function mixHalf(matrix: usize, red: v128, green: v128, blue: v128, alpha: v128): v128 {
  const colour = addProduct<f64>(
    addProduct<f64>(f64x2.mul(red, v128.load(matrix)), green, v128.load(matrix, 32)),
    blue,
    v128.load(matrix, 64),
  );
  return f64x2.add(addProduct<f64>(colour, alpha, v128.load(matrix, 96)), v128.load(matrix, 128));
}

export function mixDoubles(row: usize, matrix: usize, length: usize): void {
  for (const end = row + 32 * length; row < end; row += 32) {
    const red = v128.load64_splat(row);
    const green = v128.load64_splat(row, 8);
    const blue = v128.load64_splat(row, 16);
    const alpha = v128.load64_splat(row, 24);
    v128.store(row, mixHalf(matrix, red, green, blue, alpha));
    v128.store(row, mixHalf(matrix + 16, red, green, blue, alpha), 16);
  }
}
