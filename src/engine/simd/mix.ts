// A colour matrix in float64, added in the order of its twin: off by a few units in the 53rd bit of
// the largest term. An infinite or undefined sum is clamped when the row is narrowed.

import { addProduct } from './lanes';

/** Two channels of the result. `matrix` is the address of their rows' first column. */
function mixHalf(matrix: usize, red: v128, green: v128, blue: v128, alpha: v128): v128 {
  const colour = addProduct(addProduct(f64x2.mul(red, v128.load(matrix)), green, v128.load(matrix, 32)), blue, v128.load(matrix, 64));
  return f64x2.add(addProduct(colour, alpha, v128.load(matrix, 96)), v128.load(matrix, 128));
}

export function mix(row: usize, matrix: usize, length: usize): void {
  for (const end = row + 32 * length; row < end; row += 32) {
    const red = v128.load64_splat(row), green = v128.load64_splat(row, 8);
    const blue = v128.load64_splat(row, 16), alpha = v128.load64_splat(row, 24);
    v128.store(row, mixHalf(matrix, red, green, blue, alpha));
    v128.store(row, mixHalf(matrix + 16, red, green, blue, alpha), 16);
  }
}
