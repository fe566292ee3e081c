// Weighted sums of rows, added in the order of their twins. Sums of bytes and of pairs are exact in
// 32-bit lanes: the caller chooses weights that keep them below 2^31. Each term of a sum of floats
// adds an error of at most 2^−24 of Σ |term|. For doubles that is 2^−53, and whole numbers are exact.

import { addPairs, addProduct, zipHigh, zipLow } from './lanes';

function addTerm<Lane>(sum: v128, weight: v128, address: usize, offset: usize): v128 {
  const value = v128.load(address + offset);
  return isFloat<Lane>() ? addProduct<Lane>(sum, weight, value) : addPairs(sum, weight, value);
}

/** Eight independent sums at a time hide the latency of an addition. The steps are the bytes between vectors. */
function weigh<Lane>(
  to: usize,
  rows: usize,
  weights: usize,
  count: usize,
  vectors: i32,
  add: bool,
  start: i32,
  offset: usize,
  fromStep: usize,
  toStep: usize,
): void {
  const starts = i32x4.splat(start);
  for (; vectors > 0; vectors -= 8, offset += 8 * fromStep, to += 8 * toStep) {
    let a = starts;
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    let g = a;
    let h = a;
    if (add) {
      a = v128.load(to);
      b = v128.load(to + toStep);
      c = v128.load(to + 2 * toStep);
      d = v128.load(to + 3 * toStep);
      e = v128.load(to + 4 * toStep);
      f = v128.load(to + 5 * toStep);
      g = v128.load(to + 6 * toStep);
      h = v128.load(to + 7 * toStep);
    }
    for (let tap: usize = 0; tap < count; tap++) {
      const weight = v128.load_splat<Lane>(weights + sizeof<Lane>() * tap);
      const from = load<usize>(rows + 4 * tap) + offset;
      a = addTerm<Lane>(a, weight, from, 0);
      b = addTerm<Lane>(b, weight, from, fromStep);
      c = addTerm<Lane>(c, weight, from, 2 * fromStep);
      d = addTerm<Lane>(d, weight, from, 3 * fromStep);
      e = addTerm<Lane>(e, weight, from, 4 * fromStep);
      f = addTerm<Lane>(f, weight, from, 5 * fromStep);
      g = addTerm<Lane>(g, weight, from, 6 * fromStep);
      h = addTerm<Lane>(h, weight, from, 7 * fromStep);
    }
    v128.store(to, a);
    v128.store(to + toStep, b);
    v128.store(to + 2 * toStep, c);
    v128.store(to + 3 * toStep, d);
    v128.store(to + 4 * toStep, e);
    v128.store(to + 5 * toStep, f);
    v128.store(to + 6 * toStep, g);
    v128.store(to + 7 * toStep, h);
  }
}

export function weighPairs(
  to: usize,
  rows: usize,
  weights: usize,
  count: usize,
  length: i32,
  add: bool,
  offset: usize,
  start: i32,
): void {
  weigh<i32>(to, rows, weights, count, (3 * length + 3) >> 2, add, start, offset, 16, 16);
}

export function weighFloats(
  to: usize,
  rows: usize,
  weights: usize,
  count: usize,
  length: i32,
  add: bool,
  offset: usize,
): void {
  weigh<f32>(to, rows, weights, count, length, add, 0, offset, 16, 16);
}

export function resample(
  to: usize,
  rows: usize,
  weights: usize,
  count: usize,
  length: i32,
  fromStep: usize,
  toStep: usize,
): void {
  weigh<f32>(to, rows, weights, count, length, false, 0, 0, 16 * fromStep, 16 * toStep);
}

export function weighDoubles(
  to: usize,
  rows: usize,
  weights: usize,
  count: usize,
  length: i32,
  add: bool,
  offset: usize,
): void {
  weigh<f64>(to, rows, weights, count, 2 * length, add, 0, offset, 16, 16);
}

/** Two rows at a time, zipped, so that one instruction multiplies and adds both. */
export function weighBytes(to: usize, rows: usize, weights: usize, count: usize, length: usize, add: bool): void {
  const zero = i32x4.splat(0);
  if (count & 1) {
    store<i16>(weights + 2 * count, 0);
    store<usize>(rows + 4 * count, load<usize>(rows));
  }
  for (let offset: usize = 0; offset < 4 * length; offset += 32, to += 128) {
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;
    let e = zero;
    let f = zero;
    let g = zero;
    let h = zero;
    if (add) {
      a = v128.load(to);
      b = v128.load(to, 16);
      c = v128.load(to, 32);
      d = v128.load(to, 48);
      e = v128.load(to, 64);
      f = v128.load(to, 80);
      g = v128.load(to, 96);
      h = v128.load(to, 112);
    }
    for (let tap: usize = 0; tap < count; tap += 2) {
      const pair = v128.load32_splat(weights + 2 * tap);
      const first = load<usize>(rows + 4 * tap) + offset;
      const second = load<usize>(rows + 4 * tap, 4) + offset;
      let zipped = zipLow<u8>(v128.load(first), v128.load(second));
      a = addPairs(a, pair, zipLow<u8>(zipped, zero));
      b = addPairs(b, pair, zipHigh<u8>(zipped, zero));
      zipped = zipHigh<u8>(v128.load(first), v128.load(second));
      c = addPairs(c, pair, zipLow<u8>(zipped, zero));
      d = addPairs(d, pair, zipHigh<u8>(zipped, zero));
      zipped = zipLow<u8>(v128.load(first, 16), v128.load(second, 16));
      e = addPairs(e, pair, zipLow<u8>(zipped, zero));
      f = addPairs(f, pair, zipHigh<u8>(zipped, zero));
      zipped = zipHigh<u8>(v128.load(first, 16), v128.load(second, 16));
      g = addPairs(g, pair, zipLow<u8>(zipped, zero));
      h = addPairs(h, pair, zipHigh<u8>(zipped, zero));
    }
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    v128.store(to, e, 64);
    v128.store(to, f, 80);
    v128.store(to, g, 96);
    v128.store(to, h, 112);
  }
}
