// A pixel of floats is one vector. Each product and quotient is rounded once, to float32. A weighted pixel is at most
// its weight, so no quotient passes the values of an opaque pixel by more than that rounding.

const OPAQUE: f32 = 255 * 255;
const LEAST_WEIGHT: f32 = 1.0 / 1048576;

function multiply(pixel: usize, factor: v128): void {
  v128.store(pixel, f32x4.mul(v128.load(pixel), factor));
}

/** Multiplies each of four pixels by its lane of `factors`. */
function multiplyFour(row: usize, factors: v128): void {
  multiply(row, i32x4.shuffle(factors, factors, 0, 0, 0, 0));
  multiply(row + 16, i32x4.shuffle(factors, factors, 1, 1, 1, 1));
  multiply(row + 32, i32x4.shuffle(factors, factors, 2, 2, 2, 2));
  multiply(row + 48, i32x4.shuffle(factors, factors, 3, 3, 3, 3));
}

export function applyWeights(row: usize, strengths: usize, length: usize): void {
  for (const end = row + 16 * length; row < end; row += 64, strengths += 16) {
    multiplyFour(row, f32x4.pmax(v128.load(strengths), f32x4.splat(0)));
  }
}

export function removeWeights(row: usize, weights: usize, length: usize): void {
  for (const end = row + 16 * length; row < end; row += 64, weights += 64) {
    let alphas = v128.load32_zero(weights, 12);
    alphas = v128.load32_lane(weights, alphas, 1, 28);
    alphas = v128.load32_lane(weights, alphas, 2, 44);
    alphas = v128.load32_lane(weights, alphas, 3, 60);
    multiplyFour(row, f32x4.div(f32x4.splat(OPAQUE), f32x4.pmax(alphas, f32x4.splat(LEAST_WEIGHT))));
  }
}
