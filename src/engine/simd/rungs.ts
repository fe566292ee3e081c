// Strengths and shares are float32, four to a vector, and a pixel is a vector of its own. A cell is a power of two
// up to 64, so stepping along its parabola is off by less than 2^−17 of the value.

import { addProduct, anyLane } from './lanes';

function anyAbove(strengths: v128, limit: usize): bool {
  return anyLane(f32x4.gt(strengths, v128.load32_splat(limit)));
}

function anyBelow(strengths: v128, limit: usize): bool {
  return anyLane(f32x4.lt(strengths, v128.load32_splat(limit)));
}

/** A run reaches into the ranges from `first` up to `end`. The search for each starts from that of the run before. */
export function markRanges(to: usize, from: usize, span: usize, count: usize, limits: usize, bits: i32): i32 {
  let all = 0;
  let first = 0;
  let end = 0;
  for (; count; count--, to += 4) {
    let least = v128.load(from);
    let largest = least;
    for (const runEnd = from + 4 * span; from < runEnd; from += 16) {
      least = f32x4.pmin(least, v128.load(from));
      largest = f32x4.pmax(largest, v128.load(from));
    }
    while (first < bits && !anyBelow(least, limits + 8 * first + 4)) first++;
    while (first && anyBelow(least, limits + 8 * first - 4)) first--;
    while (end < bits && anyAbove(largest, limits + 8 * end)) end++;
    while (end && !anyAbove(largest, limits + 8 * end - 8)) end--;
    const marks = <i32>(((<i64>1) << end) - ((<i64>1) << first));
    store<i32>(to, marks);
    all |= marks;
  }
  return all;
}

export function rungShares(to: usize, from: usize, lines: usize, length: usize): void {
  const firstSlope = v128.load32_splat(lines);
  const firstOffset = v128.load32_splat(lines, 4);
  const secondSlope = v128.load32_splat(lines, 8);
  const secondOffset = v128.load32_splat(lines, 12);
  for (const end = to + 4 * length; to < end; to += 16, from += 16) {
    const m = v128.load(from);
    const lower = f32x4.pmin(
      addProduct<f32>(firstOffset, m, firstSlope),
      addProduct<f32>(secondOffset, m, secondSlope),
    );
    v128.store(to, f32x4.pmin(f32x4.pmax(lower, f32x4.splat(0)), f32x4.splat(1)));
  }
}

function addShare(sum: usize, value: v128, share: usize): void {
  v128.store(sum, addProduct<f32>(v128.load(sum), value, v128.load32_splat(share)));
}

export function addEnlarged(sums: usize, samples: usize, shares: usize, length: usize, cell: usize): void {
  const end = shares + 4 * length;
  if (cell === 1) {
    for (; shares < end; shares += 4, sums += 16, samples += 16) addShare(sums, v128.load(samples, 16), shares);
    return;
  }
  const step: f32 = 1 / <f32>cell;
  const start: f32 = (step - 1) / 2;
  const startSlope = f32x4.splat(start / 2);
  const startBend = f32x4.splat((start * start + 0.25) / 2);
  const changeSlope = f32x4.splat(step / 2);
  const changeBend = f32x4.splat(step * (start + step / 2));
  const squaredStep = f32x4.splat(step * step);
  for (; shares < end; samples += 16) {
    const middle = v128.load(samples, 16);
    const slope = f32x4.sub(v128.load(samples, 32), v128.load(samples));
    const bend = f32x4.sub(f32x4.add(v128.load(samples, 32), v128.load(samples)), f32x4.add(middle, middle));
    const changeOfChange = f32x4.mul(bend, squaredStep);
    let value = addProduct<f32>(addProduct<f32>(middle, slope, startSlope), bend, startBend);
    let change = addProduct<f32>(f32x4.mul(slope, changeSlope), bend, changeBend);
    // Two pixels to a turn halve the cost of the loop.
    for (const cellEnd = shares + 4 * cell; shares < cellEnd; shares += 8, sums += 32) {
      addShare(sums, value, shares);
      value = f32x4.add(value, change);
      change = f32x4.add(change, changeOfChange);
      addShare(sums + 16, value, shares + 4);
      value = f32x4.add(value, change);
      change = f32x4.add(change, changeOfChange);
    }
  }
}
