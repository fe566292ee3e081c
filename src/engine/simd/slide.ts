// A running sum along a row. On 32-bit sums it is exact, and so is the division: the caller keeps
// 255 × divisor below 2^31. On doubles it is exact for whole numbers below 2^53, which alpha always
// is, and otherwise off by 2^−53 of the largest sum a pixel.

import { CORRECT, divide, ESTIMATE, halfOf, isEstimateExact, reciprocalOf } from './divide';
import { addProduct, packBytes, ROUNDER } from './lanes';

/** The sum with the pixels on either side of it, for a fractional radius. */
function withEnds<Lane>(sum: v128, before: v128, after: v128, whole: v128, part: v128): v128 {
  return addProduct<Lane>(v128.mul<Lane>(sum, whole), v128.add<Lane>(before, after), part);
}

function slideRow(method: i32, hasEnds: bool, to: usize, gained: usize, lost: usize, sum: v128, length: usize, whole: i32, part: i32, divisor: i32): void {
  const wholes = i32x4.splat(whole), parts = i32x4.splat(part), divisors = i32x4.splat(divisor);
  const half = halfOf(method, divisor), reciprocal = reciprocalOf(method, divisor), rounder = f32x4.splat(ROUNDER);
  for (const end = to + 4 * length; to < end; to += 16, gained += 64, lost += 64) {
    let a = i32x4.add(sum, i32x4.sub(v128.load(gained), v128.load(lost)));
    let b = i32x4.add(a, i32x4.sub(v128.load(gained, 16), v128.load(lost, 16)));
    let c = i32x4.add(b, i32x4.sub(v128.load(gained, 32), v128.load(lost, 32)));
    let d = (sum = i32x4.add(c, i32x4.sub(v128.load(gained, 48), v128.load(lost, 48))));
    if (hasEnds) {
      a = withEnds<i32>(a, v128.load(lost), v128.load(gained, 16), wholes, parts);
      b = withEnds<i32>(b, v128.load(lost, 16), v128.load(gained, 32), wholes, parts);
      c = withEnds<i32>(c, v128.load(lost, 32), v128.load(gained, 48), wholes, parts);
      d = withEnds<i32>(d, v128.load(lost, 48), v128.load(gained, 64), wholes, parts);
    }
    a = divide(method, a, 0, divisors, half, reciprocal, rounder);
    b = divide(method, b, 0, divisors, half, reciprocal, rounder);
    c = divide(method, c, 0, divisors, half, reciprocal, rounder);
    d = divide(method, d, 0, divisors, half, reciprocal, rounder);
    v128.store(to, packBytes(a, b, c, d));
  }
}

export function slideSums(to: usize, gained: usize, lost: usize, lead: usize, length: usize, whole: i32, part: i32, divisor: i32): void {
  let sum = i32x4.splat(0);
  for (; lead; lead--, gained += 16) sum = i32x4.add(sum, v128.load(gained));
  if (part) slideRow(CORRECT, true, to, gained, lost, sum, length, whole, part, divisor);
  else if (isEstimateExact(divisor)) slideRow(ESTIMATE, false, to, gained, lost, sum, length, 1, 0, divisor);
  else slideRow(CORRECT, false, to, gained, lost, sum, length, 1, 0, divisor);
}

export function slideDoubles(to: usize, gained: usize, lost: usize, lead: usize, length: usize, whole: f64, part: f64): void {
  const wholes = f64x2.splat(whole), parts = f64x2.splat(part);
  let low = f64x2.splat(0), high = low;
  for (; lead; lead--, gained += 32) {
    low = f64x2.add(low, v128.load(gained));
    high = f64x2.add(high, v128.load(gained, 16));
  }
  for (const end = to + 32 * length; to < end; to += 32, gained += 32, lost += 32) {
    low = f64x2.add(low, f64x2.sub(v128.load(gained), v128.load(lost)));
    high = f64x2.add(high, f64x2.sub(v128.load(gained, 16), v128.load(lost, 16)));
    v128.store(to, part ? withEnds<f64>(low, v128.load(lost), v128.load(gained, 32), wholes, parts) : low);
    v128.store(to, part ? withEnds<f64>(high, v128.load(lost, 16), v128.load(gained, 48), wholes, parts) : high, 16);
  }
}
