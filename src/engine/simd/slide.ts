// A running sum along a row. On 32-bit sums it is exact, and so is the division: the caller keeps
// 256 × divisor below 2^31. Sums of split rows are exact until they become floats.
// On doubles it is exact for whole numbers below 2^53, which alpha always
// is, and otherwise off by 2^−53 of the largest sum a pixel.

import { canMultiply, CORRECT, divide, factorOf, MULTIPLY, NEAREST } from './divide';
import { addProduct, packBytes, ROUNDER } from './lanes';

/** The sum with the pixels on either side of it, for a fractional radius. */
function withEnds<Lane>(sum: v128, before: v128, after: v128, whole: v128, part: v128): v128 {
  return addProduct<Lane>(v128.mul<Lane>(sum, whole), v128.add<Lane>(before, after), part);
}

function slideRow(
  method: i32,
  hasEnds: bool,
  to: usize,
  gained: usize,
  lost: usize,
  sum: v128,
  length: usize,
  whole: i32,
  part: i32,
  divisor: i32,
): void {
  const factor = factorOf(method, divisor),
    rounder = f32x4.splat(ROUNDER);
  const wholes = i32x4.splat(whole),
    parts = i32x4.splat(part),
    divisors = i32x4.splat(divisor),
    half = i32x4.splat(divisor >> 1);
  if (method !== NEAREST && !hasEnds) sum = i32x4.add(sum, half);
  for (const end = to + 4 * length; to < end; to += 16, gained += 64, lost += 64) {
    let a = i32x4.add(sum, i32x4.sub(v128.load(gained), v128.load(lost)));
    let b = i32x4.add(a, i32x4.sub(v128.load(gained, 16), v128.load(lost, 16)));
    let c = i32x4.add(b, i32x4.sub(v128.load(gained, 32), v128.load(lost, 32)));
    let d = (sum = i32x4.add(c, i32x4.sub(v128.load(gained, 48), v128.load(lost, 48))));
    if (hasEnds) {
      a = i32x4.add(withEnds<i32>(a, v128.load(lost), v128.load(gained, 16), wholes, parts), half);
      b = i32x4.add(withEnds<i32>(b, v128.load(lost, 16), v128.load(gained, 32), wholes, parts), half);
      c = i32x4.add(withEnds<i32>(c, v128.load(lost, 32), v128.load(gained, 48), wholes, parts), half);
      d = i32x4.add(withEnds<i32>(d, v128.load(lost, 48), v128.load(gained, 64), wholes, parts), half);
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
  whole: i32,
  part: i32,
  divisor: i32,
): void {
  let sum = i32x4.splat(0);
  for (; lead; lead--, gained += 16) sum = i32x4.add(sum, v128.load(gained));
  if (part) slideRow(CORRECT, true, to, gained, lost, sum, length, whole, part, divisor);
  else if (canMultiply(divisor, 256 * divisor)) slideRow(MULTIPLY, false, to, gained, lost, sum, length, 1, 0, divisor);
  else if (divisor % 2 && divisor < 16000) slideRow(NEAREST, false, to, gained, lost, sum, length, 1, 0, divisor);
  else slideRow(CORRECT, false, to, gained, lost, sum, length, 1, 0, divisor);
}

function joined(low: v128, high: v128, base: v128): v128 {
  return addProduct<f32>(f32x4.convert_i32x4_s(low), f32x4.convert_i32x4_s(high), base);
}

export function slideSplit(
  to: usize,
  gained: usize,
  lost: usize,
  lead: usize,
  length: usize,
  whole: f32,
  part: f32,
): void {
  const wholes = f32x4.splat(whole),
    parts = f32x4.splat(part),
    base = f32x4.splat(256);
  let low = i32x4.splat(0),
    high = low;
  for (; lead; lead--, gained += 32) {
    low = i32x4.add(low, v128.load(gained));
    high = i32x4.add(high, v128.load(gained, 16));
  }
  for (const end = to + 16 * length; to < end; to += 16, gained += 32, lost += 32) {
    low = i32x4.add(low, i32x4.sub(v128.load(gained), v128.load(lost)));
    high = i32x4.add(high, i32x4.sub(v128.load(gained, 16), v128.load(lost, 16)));
    let sum = joined(low, high, base);
    if (part) {
      const ends = joined(
        i32x4.add(v128.load(lost), v128.load(gained, 32)),
        i32x4.add(v128.load(lost, 16), v128.load(gained, 48)),
        base,
      );
      sum = addProduct<f32>(f32x4.mul(sum, wholes), ends, parts);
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
  whole: f64,
  part: f64,
): void {
  const wholes = f64x2.splat(whole),
    parts = f64x2.splat(part);
  let low = f64x2.splat(0),
    high = low;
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
