// The median of opaque bytes at any radius in constant time, after Perreault and Hébert (2007). It only
// counts, so it is exact. A column has at most 201 values, which fit a byte, and a box 201², which fit 16 bits.
//
// Each colour has 17 planes with a vector for every column. Lane k of plane 16 counts the values whose
// upper four bits are at most k. Lane k of plane n counts the values whose upper four bits are n, and
// whose lower four bits are at most k.

import { zipHigh, zipLow } from './lanes';

const COARSE: usize = 16;
const PLANES: usize = 17;

/** −1 in lane `first` and all after it. `laneNumbers` counts from 1 to 16. */
function lanesFrom(first: usize, laneNumbers: v128): v128 {
  return i8x16.gt_s(laneNumbers, i8x16.splat(i8(first)));
}

function countRow(adds: bool, counts: usize, row: usize, length: usize): void {
  const laneNumbers = i8x16(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  const plane = length * 16;
  for (let channel: usize = 0; channel < 3; channel++, counts += PLANES * plane) {
    for (let x: usize = 0; x < length; x++) {
      const value = <usize>load<u8>(row + 4 * x + channel);
      const coarse = counts + COARSE * plane + 16 * x;
      const fine = counts + (value >> 4) * plane + 16 * x;
      const upper = lanesFrom(value >> 4, laneNumbers);
      const lower = lanesFrom(value & 15, laneNumbers);
      v128.store(coarse, adds ? i8x16.sub(v128.load(coarse), upper) : i8x16.add(v128.load(coarse), upper));
      v128.store(fine, adds ? i8x16.sub(v128.load(fine), lower) : i8x16.add(v128.load(fine), lower));
    }
  }
}

export function countColumns(counts: usize, row: usize, length: usize, adds: bool): void {
  if (adds) countRow(true, counts, row, length);
  else countRow(false, counts, row, length);
}

/** How many of sixteen rising counts are at most `limit`. */
function lanesUpTo(low: v128, high: v128, limit: v128, zero: v128): usize {
  const within = i8x16.narrow_i16x8_s(
    i16x8.eq(i16x8.sub_sat_u(low, limit), zero),
    i16x8.eq(i16x8.sub_sat_u(high, limit), zero),
  );
  return popcnt(i8x16.bitmask(within));
}

/**
 * Moves a box's counts for one plane to pixel `x`: from where they were last needed, or afresh if
 * that is quicker. `box` holds the 16 counts, and then the next column to add, which is 0 at first.
 */
function moveBox(box: usize, plane: usize, x: usize, span: usize, zero: v128): void {
  let low = v128.load(box);
  let high = v128.load(box, 16);
  let next = load<usize>(box, 32);
  if (x + span - next > span / 2) {
    low = high = zero;
    for (next = x; next < x + span; next++) {
      low = i16x8.add(low, zipLow<u8>(v128.load(plane + 16 * next), zero));
      high = i16x8.add(high, zipHigh<u8>(v128.load(plane + 16 * next), zero));
    }
  }
  for (; next < x + span; next++) {
    const gained = v128.load(plane + 16 * next);
    const lost = v128.load(plane + 16 * (next - span));
    low = i16x8.add(low, i16x8.sub(zipLow<u8>(gained, zero), zipLow<u8>(lost, zero)));
    high = i16x8.add(high, i16x8.sub(zipHigh<u8>(gained, zero), zipHigh<u8>(lost, zero)));
  }
  v128.store(box, low);
  v128.store(box, high, 16);
  store<usize>(box, next, 32);
}

export function medianOfColumns(to: usize, counts: usize, length: usize, span: usize, boxes: usize): void {
  const zero = i16x8.splat(0);
  const half = i32(span * span) >> 1;
  const halves = i16x8.splat(i16(half));
  const plane = length * 16;
  // The 16 bits before the coarse counts stay 0: nothing lies below the first group.
  const coarse = boxes + 64 * COARSE;
  for (let channel: usize = 0; channel < 3; channel++, counts += PLANES * plane) {
    memory.fill(boxes, 0, 64 * PLANES);
    for (let x: usize = 0; x + span <= length; x++) {
      moveBox(coarse, counts + COARSE * plane, x, span, zero);
      const group = lanesUpTo(v128.load(coarse), v128.load(coarse, 16), halves, zero);
      const rest = i16x8.sub(halves, v128.load16_splat(coarse + 2 * group - 2));
      const fine = boxes + 64 * group;
      moveBox(fine, counts + group * plane, x, span, zero);
      store<u8>(to + 4 * x + channel, 16 * group + lanesUpTo(v128.load(fine), v128.load(fine, 16), rest, zero));
    }
  }
}
