// Weighted sums into wide rows. `weigh` and `integrate` add in float64, in the order of their twins.
// Whole numbers below 2^53 are exact, and other sums are off by at most 2^−53 of Σ |term| a term.
// `weighBytes` is exact: at most 32 taps × 255 × 32767 < 2^28 in 32-bit lanes.

import { addPairs, addProduct, zipHigh, zipLow } from './lanes';

/** Four pixels at a time: eight sums under way hide the latency of an addition. */
export function weigh(to: usize, rows: usize, weights: usize, count: usize, length: i32, add: bool, fromStep: usize, toStep: usize): void {
  for (let offset: usize = 0; length > 0; length -= 4, offset += 4 * fromStep, to += 4 * toStep) {
    const to1 = to + toStep, to2 = to1 + toStep, to3 = to2 + toStep;
    let low0 = f64x2.splat(0), high0 = low0, low1 = low0, high1 = low0, low2 = low0, high2 = low0, low3 = low0, high3 = low0;
    if (add) {
      low0 = v128.load(to);
      high0 = v128.load(to, 16);
      low1 = v128.load(to1);
      high1 = v128.load(to1, 16);
      low2 = v128.load(to2);
      high2 = v128.load(to2, 16);
      low3 = v128.load(to3);
      high3 = v128.load(to3, 16);
    }
    for (let tap: usize = 0; tap < count; tap++) {
      const weight = v128.load64_splat(weights + 8 * tap);
      let pixel = load<u32>(rows + 4 * tap) + offset;
      low0 = addProduct(low0, weight, v128.load(pixel));
      high0 = addProduct(high0, weight, v128.load(pixel, 16));
      pixel += fromStep;
      low1 = addProduct(low1, weight, v128.load(pixel));
      high1 = addProduct(high1, weight, v128.load(pixel, 16));
      pixel += fromStep;
      low2 = addProduct(low2, weight, v128.load(pixel));
      high2 = addProduct(high2, weight, v128.load(pixel, 16));
      pixel += fromStep;
      low3 = addProduct(low3, weight, v128.load(pixel));
      high3 = addProduct(high3, weight, v128.load(pixel, 16));
    }
    storePixel(to, low0, high0);
    storePixel(to1, low1, high1);
    storePixel(to2, low2, high2);
    storePixel(to3, low3, high3);
  }
}

function storePixel(to: usize, low: v128, high: v128): void {
  v128.store(to, low);
  v128.store(to, high, 16);
}

function storeSums(to: usize, sums: v128, full: v128, add: bool): void {
  let low = f64x2.mul(f64x2.convert_low_i32x4_s(sums), full);
  let high = f64x2.mul(f64x2.convert_low_i32x4_s(v128.shuffle<u32>(sums, sums, 2, 3, 2, 3)), full);
  if (add) {
    low = f64x2.add(low, v128.load(to));
    high = f64x2.add(high, v128.load(to, 16));
  }
  storePixel(to, low, high);
}

/** Two rows at a time, zipped, so that one instruction multiplies and adds both. */
export function weighBytes(to: usize, rows: usize, weights: usize, count: usize, length: usize, add: bool): void {
  const zero = i32x4.splat(0);
  const full = f64x2.splat(255);
  if (count & 1) {
    store<i16>(weights + 2 * count, 0);
    store<u32>(rows + 4 * count, load<u32>(rows));
  }
  for (let offset: usize = 0; offset < 4 * length; offset += 16, to += 128) {
    let sum0 = zero, sum1 = zero, sum2 = zero, sum3 = zero;
    for (let tap: usize = 0; tap < count; tap += 2) {
      const pair = v128.load32_splat(weights + 2 * tap);
      const a = v128.load(load<u32>(rows + 4 * tap) + offset);
      const b = v128.load(load<u32>(rows + 4 * tap, 4) + offset);
      const low = zipLow(a, b), high = zipHigh(a, b);
      sum0 = addPairs(sum0, pair, zipLow(low, zero));
      sum1 = addPairs(sum1, pair, zipHigh(low, zero));
      sum2 = addPairs(sum2, pair, zipLow(high, zero));
      sum3 = addPairs(sum3, pair, zipHigh(high, zero));
    }
    storeSums(to, sum0, full, add);
    storeSums(to + 32, sum1, full, add);
    storeSums(to + 64, sum2, full, add);
    storeSums(to + 96, sum3, full, add);
  }
}

export function integrate(to: usize, from: usize, length: usize): void {
  let low = f64x2.splat(0), high = low;
  for (const end = to + 32 * length; to < end; to += 32, from += 32) {
    low = f64x2.add(low, v128.load(from));
    high = f64x2.add(high, v128.load(from, 16));
    storePixel(to, low, high);
  }
}
