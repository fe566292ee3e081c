// Two vectors to a pixel. A term has 20 bits, and the weights of a column add up to less than 2^11, so its sum is
// exact. That is shifted back to 20 bits for the sum along the row. On opaque pixels a variance is then off by less
// than 1/2. It is off by more where little of a large box is visible.

import { addProduct, alphaInAllLanes, nearest, ROUNDER } from './lanes';

const COLUMN_SHIFT = 11;

/** A pixel's weight in all lanes, or 1 in place of none. */
function divisorOf(pixel: v128): v128 {
  return f32x4.pmax(alphaInAllLanes(pixel), f32x4.splat(1));
}

function addToColumn(column: usize, offset: usize, weights: v128, change: v128): void {
  v128.store(column + offset, addProduct<i32>(v128.load(column + offset), weights, change));
}

/** The difference of the nearest whole numbers. */
function roundedChange(gained: v128, lost: v128): v128 {
  return i32x4.sub(f32x4.add(gained, f32x4.splat(ROUNDER)), f32x4.add(lost, f32x4.splat(ROUNDER)));
}

function squareOf(pixel: v128): v128 {
  return f32x4.mul(pixel, f32x4.mul(pixel, f32x4.div(f32x4.splat(16), divisorOf(pixel))));
}

export function moveMoments(columns: usize, gained: usize, lost: usize, length: usize, weight: i32): void {
  const weights = i32x4.splat(weight);
  const scale = f32x4.splat(16);
  for (const end = columns + 32 * length; columns < end; columns += 32, gained += 16, lost += 16) {
    const a = v128.load(gained);
    const b = v128.load(lost);
    addToColumn(columns, 0, weights, roundedChange(f32x4.mul(a, scale), f32x4.mul(b, scale)));
    addToColumn(columns, 16, weights, roundedChange(squareOf(a), squareOf(b)));
  }
}

export function moveTerms(columns: usize, gained: usize, lost: usize, length: usize, weight: i32): void {
  const weights = i32x4.splat(weight);
  for (const end = columns + 32 * length; columns < end; columns += 32, gained += 32, lost += 32) {
    addToColumn(columns, 0, weights, i32x4.sub(v128.load(gained), v128.load(lost)));
    addToColumn(columns, 16, weights, i32x4.sub(v128.load(gained, 16), v128.load(lost, 16)));
  }
}

function columnAt(address: usize): v128 {
  return i32x4.shr_s(v128.load(address), COLUMN_SHIFT);
}

/** The sum of the columns from one address up to another. */
function sumOf(from: usize, to: usize): v128 {
  let sum = i32x4.splat(0);
  for (; from < to; from += 32) sum = i32x4.add(sum, columnAt(from));
  return sum;
}

function slid(sum: v128, lost: usize, gained: usize): v128 {
  return i32x4.add(sum, i32x4.sub(columnAt(gained), columnAt(lost)));
}

/** What the columns just outside a box add to its sum. */
function withEnds(sum: v128, lost: usize, gained: usize, fractions: v128): v128 {
  return addProduct<f32>(sum, f32x4.convert_i32x4_s(i32x4.add(columnAt(lost), columnAt(gained + 32))), fractions);
}

function fitLine(line: usize, pixel: usize, sum: v128, squareSum: v128, noises: v128): void {
  const rounder = f32x4.splat(ROUNDER);
  const weight = divisorOf(sum);
  const variance = f32x4.pmax(f32x4.sub(f32x4.mul(squareSum, weight), f32x4.mul(sum, sum)), f32x4.splat(1));
  const noise = f32x4.mul(noises, weight);
  const ownWeight = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(v128.load32_splat(pixel), 24)), f32x4.splat(16 * 255));
  const flatness = f32x4.mul(ownWeight, f32x4.div(noise, addProduct<f32>(variance, noise, weight)));
  v128.store(line, nearest(f32x4.sub(ownWeight, f32x4.mul(flatness, weight)), rounder));
  v128.store(line, nearest(f32x4.mul(flatness, sum), rounder), 16);
}

function applyLine(address: usize, slopeSum: v128, offsetSum: v128): void {
  const pixel = v128.load(address);
  const sum = addProduct<f32>(f32x4.mul(pixel, slopeSum), alphaInAllLanes(pixel), offsetSum);
  v128.store(address, f32x4.div(sum, divisorOf(slopeSum)));
}

/** Goes along the boxes of a row, and either fits a line to each, or applies their lines. */
function forEachBox(
  fits: bool,
  lines: usize,
  pixels: usize,
  lost: usize,
  length: usize,
  span: usize,
  fraction: f32,
  noise: f32,
): void {
  const fractions = f32x4.splat(fraction);
  // With no noise, the fourth slope is 1, and so carries the weight.
  const noises = f32x4(noise, noise, noise, 0);
  let gained: usize = lost + 32 * span;
  let first = sumOf(lost, gained);
  let second = sumOf(lost + 16, gained);
  for (const end = lost + 32 * length; lost < end; lost += 32, gained += 32, lines += 32, pixels += fits ? 4 : 16) {
    first = slid(first, lost, gained);
    second = slid(second, lost + 16, gained + 16);
    let firstSum = f32x4.convert_i32x4_s(first);
    let secondSum = f32x4.convert_i32x4_s(second);
    if (reinterpret<i32>(fraction)) {
      firstSum = withEnds(firstSum, lost, gained, fractions);
      secondSum = withEnds(secondSum, lost + 16, gained + 16, fractions);
    }
    if (fits) fitLine(lines, pixels, firstSum, secondSum, noises);
    else applyLine(pixels, firstSum, secondSum);
  }
}

export function fitLines(
  lines: usize,
  pixels: usize,
  columns: usize,
  length: usize,
  span: usize,
  fraction: f32,
  noise: f32,
): void {
  forEachBox(true, lines, pixels, columns, length, span, fraction, noise);
}

export function applyLines(pixels: usize, columns: usize, length: usize, span: usize, fraction: f32): void {
  forEachBox(false, 0, pixels, columns, length, span, fraction, 0);
}
