// A colour matrix. On bytes it is exact for its 16-bit weights, whose sums the caller keeps below 2^31.
// On doubles it is off by a few units in the 53rd bit of the largest term.

import { addPairs, addProduct, packBytes, planesToPixels } from './lanes';

/** One channel of four pixels. `row` is the address of its weights. */
function mixChannel(row: usize, redBlue: v128, greenAlpha: v128, shift: i32): v128 {
  const sum = addPairs(
    addPairs(v128.load32_splat(row, 8), redBlue, v128.load32_splat(row)),
    greenAlpha,
    v128.load32_splat(row, 4),
  );
  return i32x4.shr_s(sum, shift);
}

function mixAnyBytes(to: usize, from: usize, matrix: usize, length: usize): void {
  const lowBytes = i16x8.splat(255);
  const toPixels = planesToPixels();
  const redShift = load<i32>(matrix, 12);
  const greenShift = load<i32>(matrix, 28);
  const blueShift = load<i32>(matrix, 44);
  const alphaShift = load<i32>(matrix, 60);
  for (const end = to + 4 * length; to < end; to += 16, from += 16) {
    const redBlue = v128.and(v128.load(from), lowBytes);
    const greenAlpha = i16x8.shr_u(v128.load(from), 8);
    const red = mixChannel(matrix, redBlue, greenAlpha, redShift);
    const green = mixChannel(matrix + 16, redBlue, greenAlpha, greenShift);
    const blue = mixChannel(matrix + 32, redBlue, greenAlpha, blueShift);
    const alpha = mixChannel(matrix + 48, redBlue, greenAlpha, alphaShift);
    v128.store(to, i8x16.swizzle(packBytes(red, green, blue, alpha), toPixels));
  }
}

/** For a channel's sums ÷ 256: the factor, in units of 2^−15, that does the rest of its shift. */
function factorOf(row: usize): v128 {
  const shift = load<i32>(row, 12);
  return i32x4.splat(1 << (23 - shift));
}

/** A channel's offset without the half that rounds its sums, as the product with its factor does that. */
function offsetOf(row: usize): v128 {
  const shift = load<i32>(row, 12);
  return i32x4.splat(load<i32>(row, 8) - (1 << (shift - 1)));
}

function mixColour(offset: v128, redBlue: v128, redBlueWeights: v128, greenAlpha: v128, greenAlphaWeights: v128): v128 {
  return i32x4.shr_s(addPairs(addPairs(offset, redBlue, redBlueWeights), greenAlpha, greenAlphaWeights), 8);
}

/**
 * The same bytes where alpha stays, and the shifts are 9 to 15. A shift by a variable costs four instructions,
 * so this shifts by 8, and multiplies two channels at once for the rest. What passes 16 bits is above 255 anyway.
 */
function mixColours(to: usize, from: usize, matrix: usize, length: usize): void {
  const lowBytes = i16x8.splat(255);
  const toPixels = planesToPixels();
  const redGreenFactors = i16x8.narrow_i32x4_s(factorOf(matrix), factorOf(matrix + 16));
  const blueAlphaFactors = i16x8.narrow_i32x4_s(factorOf(matrix + 32), i32x4.splat(32767));
  const redOffset = offsetOf(matrix);
  const greenOffset = offsetOf(matrix + 16);
  const blueOffset = offsetOf(matrix + 32);
  const red0 = v128.load32_splat(matrix);
  const red1 = v128.load32_splat(matrix, 4);
  const green0 = v128.load32_splat(matrix, 16);
  const green1 = v128.load32_splat(matrix, 20);
  const blue0 = v128.load32_splat(matrix, 32);
  const blue1 = v128.load32_splat(matrix, 36);
  for (const end = to + 4 * length; to < end; to += 16, from += 16) {
    const pixels = v128.load(from);
    const redBlue = v128.and(pixels, lowBytes);
    const greenAlpha = i16x8.shr_u(pixels, 8);
    const red = mixColour(redOffset, redBlue, red0, greenAlpha, red1);
    const green = mixColour(greenOffset, redBlue, green0, greenAlpha, green1);
    const first = i16x8.q15mulr_sat_s(i16x8.narrow_i32x4_s(red, green), redGreenFactors);
    const blue = mixColour(blueOffset, redBlue, blue0, greenAlpha, blue1);
    const second = i16x8.q15mulr_sat_s(i16x8.narrow_i32x4_s(blue, i32x4.shr_u(greenAlpha, 16)), blueAlphaFactors);
    v128.store(to, i8x16.swizzle(i8x16.narrow_i16x8_u(first, second), toPixels));
  }
}

function hasUsualShift(row: usize): bool {
  return load<u32>(row, 12) - 9 <= 6;
}

export function mixBytes(to: usize, from: usize, matrix: usize, length: usize): void {
  const keepsAlpha = i32x4.all_true(i32x4.eq(v128.load(matrix, 48), i32x4(0, 1 << 30, 1 << 13, 14)));
  if (keepsAlpha && hasUsualShift(matrix) && hasUsualShift(matrix + 16) && hasUsualShift(matrix + 32)) {
    mixColours(to, from, matrix, length);
  } else {
    mixAnyBytes(to, from, matrix, length);
  }
}

/** Two channels of the result. `matrix` is the address of their rows' first column. */
function mixHalf(matrix: usize, red: v128, green: v128, blue: v128, alpha: v128): v128 {
  const colour = addProduct<f64>(
    addProduct<f64>(f64x2.mul(red, v128.load(matrix)), green, v128.load(matrix, 32)),
    blue,
    v128.load(matrix, 64),
  );
  return f64x2.add(addProduct<f64>(colour, alpha, v128.load(matrix, 96)), v128.load(matrix, 128));
}

export function mixDoubles(row: usize, matrix: usize, length: usize): void {
  for (const end = row + 32 * length; row < end; row += 32) {
    const red = v128.load64_splat(row);
    const green = v128.load64_splat(row, 8);
    const blue = v128.load64_splat(row, 16);
    const alpha = v128.load64_splat(row, 24);
    v128.store(row, mixHalf(matrix, red, green, blue, alpha));
    v128.store(row, mixHalf(matrix + 16, red, green, blue, alpha), 16);
  }
}
