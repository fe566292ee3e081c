// A running sum along a row. On 32-bit sums it is exact, and so is the division: the caller keeps
// 256 × divisor below 2^31. Sums of split rows are exact until they become floats. On doubles it is exact
// for whole numbers below 2^53, such as alpha. Otherwise each pixel adds an error of 2^−53 of the largest sum.

import { canMultiply, CORRECTED, divide, factorOf, MULTIPLY, NEAREST } from './divide';
import { addProduct, packBytes, ROUNDER } from './lanes';

/** The sum with the pixels on either side of it, for a fractional radius. */
function withEnds<Lane>(sum: v128, before: v128, after: v128, innerWeight: v128, outerWeight: v128): v128 {
  return addProduct<Lane>(v128.mul<Lane>(sum, innerWeight), v128.add<Lane>(before, after), outerWeight);
}

function slideRow(
  method: i32,
  hasEnds: bool,
  to: usize,
  gained: usize,
  lost: usize,
  sum: v128,
  length: usize,
  innerWeight: i32,
  outerWeight: i32,
  divisor: i32,
): void {
  const factor = factorOf(method, divisor);
  const rounder = f32x4.splat(ROUNDER);
  const innerWeights = i32x4.splat(innerWeight);
  const outerWeights = i32x4.splat(outerWeight);
  const divisors = i32x4.splat(divisor);
  const half = i32x4.splat(divisor >> 1);
  if (method !== NEAREST && !hasEnds) sum = i32x4.add(sum, half);
  for (const end = to + 4 * length; to < end; to += 16, gained += 64, lost += 64) {
    let a = i32x4.add(sum, i32x4.sub(v128.load(gained), v128.load(lost)));
    let b = i32x4.add(a, i32x4.sub(v128.load(gained, 16), v128.load(lost, 16)));
    let c = i32x4.add(b, i32x4.sub(v128.load(gained, 32), v128.load(lost, 32)));
    let d = (sum = i32x4.add(c, i32x4.sub(v128.load(gained, 48), v128.load(lost, 48))));
    if (hasEnds) {
      a = i32x4.add(withEnds<i32>(a, v128.load(lost), v128.load(gained, 16), innerWeights, outerWeights), half);
      b = i32x4.add(withEnds<i32>(b, v128.load(lost, 16), v128.load(gained, 32), innerWeights, outerWeights), half);
      c = i32x4.add(withEnds<i32>(c, v128.load(lost, 32), v128.load(gained, 48), innerWeights, outerWeights), half);
      d = i32x4.add(withEnds<i32>(d, v128.load(lost, 48), v128.load(gained, 64), innerWeights, outerWeights), half);
    }
    a = divide(method, a, 0, factor, divisors, rounder);
    b = divide(method, b, 0, factor, divisors, rounder);
    c = divide(method, c, 0, factor, divisors, rounder);
    d = divide(method, d, 0, factor, divisors, rounder);
    v128.store(to, packBytes(a, b, c, d));
  }
}

export function slideSums(
  to: usize,
  gained: usize,
  lost: usize,
  lead: usize,
  length: usize,
  innerWeight: i32,
  outerWeight: i32,
  divisor: i32,
): void {
  let sum = i32x4.splat(0);
  for (; lead; lead--, gained += 16) sum = i32x4.add(sum, v128.load(gained));
  if (outerWeight) slideRow(CORRECTED, true, to, gained, lost, sum, length, innerWeight, outerWeight, divisor);
  else if (canMultiply(divisor, 256 * divisor)) slideRow(MULTIPLY, false, to, gained, lost, sum, length, 1, 0, divisor);
  else if (divisor % 2 && divisor < 16000) slideRow(NEAREST, false, to, gained, lost, sum, length, 1, 0, divisor);
  else slideRow(CORRECTED, false, to, gained, lost, sum, length, 1, 0, divisor);
}

/** Sums of lower and upper bytes, as one float. `base` is 256. */
function joined(low: v128, high: v128, base: v128): v128 {
  return addProduct<f32>(f32x4.convert_i32x4_s(low), f32x4.convert_i32x4_s(high), base);
}

export function slideSplit(
  to: usize,
  gained: usize,
  lost: usize,
  lead: usize,
  length: usize,
  innerWeight: f32,
  outerWeight: f32,
): void {
  const innerWeights = f32x4.splat(innerWeight);
  const outerWeights = f32x4.splat(outerWeight);
  const base = f32x4.splat(256);
  let low = i32x4.splat(0);
  let high = low;
  for (; lead; lead--, gained += 32) {
    low = i32x4.add(low, v128.load(gained));
    high = i32x4.add(high, v128.load(gained, 16));
  }
  for (const end = to + 16 * length; to < end; to += 16, gained += 32, lost += 32) {
    low = i32x4.add(low, i32x4.sub(v128.load(gained), v128.load(lost)));
    high = i32x4.add(high, i32x4.sub(v128.load(gained, 16), v128.load(lost, 16)));
    let sum = joined(low, high, base);
    if (outerWeight) {
      const ends = joined(
        i32x4.add(v128.load(lost), v128.load(gained, 32)),
        i32x4.add(v128.load(lost, 16), v128.load(gained, 48)),
        base,
      );
      sum = addProduct<f32>(f32x4.mul(sum, innerWeights), ends, outerWeights);
    }
    v128.store(to, sum);
  }
}

export function slideDoubles(
  to: usize,
  gained: usize,
  lost: usize,
  lead: usize,
  length: usize,
  innerWeight: f64,
  outerWeight: f64,
): void {
  const innerWeights = f64x2.splat(innerWeight);
  const outerWeights = f64x2.splat(outerWeight);
  let low = f64x2.splat(0);
  let high = low;
  for (; lead; lead--, gained += 32) {
    low = f64x2.add(low, v128.load(gained));
    high = f64x2.add(high, v128.load(gained, 16));
  }
  for (const end = to + 32 * length; to < end; to += 32, gained += 32, lost += 32) {
    low = f64x2.add(low, f64x2.sub(v128.load(gained), v128.load(lost)));
    high = f64x2.add(high, f64x2.sub(v128.load(gained, 16), v128.load(lost, 16)));
    v128.store(
      to,
      outerWeight ? withEnds<f64>(low, v128.load(lost), v128.load(gained, 32), innerWeights, outerWeights) : low,
    );
    v128.store(
      to,
      outerWeight ? withEnds<f64>(high, v128.load(lost, 16), v128.load(gained, 48), innerWeights, outerWeights) : high,
      16,
    );
  }
}
