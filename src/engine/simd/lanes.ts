// Helpers that several kernels share.

/** 1.5 × 2^23. Adding it to a float32 below 2^22 rounds that to a whole number, which is left in the lowest bits. */
export const ROUNDER: f32 = 12582912;

/**
 * The nearest whole numbers, as 32-bit lanes. A value above 2^22 gives some number that is at least 2^22.
 * `rounder` is ROUNDER in each lane.
 */
export function nearest(values: v128, rounder: v128): v128 {
  return i32x4.sub(f32x4.add(values, rounder), rounder);
}

/** Sixteen 32-bit lanes, clamped to bytes. */
export function packBytes(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
}

/** The swizzle that turns four reds, four greens, four blues and four alphas into four pixels. */
export function planesToPixels(): v128 {
  return i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
}

/** sum + a × b, rounded twice, as in JavaScript. */
export function addProduct<Lane>(sum: v128, a: v128, b: v128): v128 {
  return v128.add<Lane>(sum, v128.mul<Lane>(a, b));
}

/** Adds a × b to each 32-bit lane, for both of its 16-bit halves. */
export function addPairs(sum: v128, a: v128, b: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(a, b));
}

/** Interleaves the first halves of a and b: a0 b0 a1 b1 … */
export function zipLow<Lane>(a: v128, b: v128): v128 {
  if (sizeof<Lane>() === 1) return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  if (sizeof<Lane>() === 2) return i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
  return sizeof<Lane>() === 4 ? i32x4.shuffle(a, b, 0, 4, 1, 5) : i64x2.shuffle(a, b, 0, 2);
}

/** Interleaves their second halves. */
export function zipHigh<Lane>(a: v128, b: v128): v128 {
  if (sizeof<Lane>() === 1) return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  if (sizeof<Lane>() === 2) return i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
  return sizeof<Lane>() === 4 ? i32x4.shuffle(a, b, 2, 6, 3, 7) : i64x2.shuffle(a, b, 1, 3);
}

/** The fourth channel of a pixel of floats, four times. */
export function alphaInAllLanes(pixel: v128): v128 {
  return i32x4.shuffle(pixel, pixel, 3, 3, 3, 3);
}

/** Whether a comparison holds in any 32-bit lane. The build refuses `v128.any_true`, and says why. */
export function anyLane(comparison: v128): bool {
  return !i32x4.all_true(v128.not(comparison));
}

function lookUpChannel(to: usize, channel: usize, table: usize, indices: v128): void {
  store<u8>(to + channel, load<u8>(table + i32x4.extract_lane(indices, 0)));
  store<u8>(to + channel, load<u8>(table + i32x4.extract_lane(indices, 1)), 4);
  store<u8>(to + channel, load<u8>(table + i32x4.extract_lane(indices, 2)), 8);
  store<u8>(to + channel, load<u8>(table + i32x4.extract_lane(indices, 3)), 12);
}

/** Writes the colours of four pixels from a table of bytes, by the index in each lane. */
export function lookUpColours(to: usize, table: usize, red: v128, green: v128, blue: v128): void {
  lookUpChannel(to, 0, table, red);
  lookUpChannel(to, 1, table, green);
  lookUpChannel(to, 2, table, blue);
}
