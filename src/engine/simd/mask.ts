// Strengths are float32, four to a vector. `blend` turns one into 16-bit weights, of which 32767 stands for 1.
// A difference of levels times such a weight is off by less than 1/64 level before it is rounded.

import { addProduct, anyLane, nearest, ROUNDER, zipLow } from './lanes';
import { lumaSums, WHITE_SUM } from './luma';

const FULL: f32 = 32767;
const LEAST_ALPHA: f32 = 1.0 / 1024;

function onSegment(segment: usize, places: v128): v128 {
  const distances = f32x4.sub(places, v128.load32_splat(segment, 4));
  return addProduct<f32>(v128.load32_splat(segment, 8), distances, v128.load32_splat(segment, 12));
}

function liesBefore(segment: usize, places: v128): v128 {
  return f32x4.lt(places, v128.load32_splat(segment));
}

function liesOnOrAfter(segment: usize, places: v128): v128 {
  return f32x4.ge(places, v128.load32_splat(segment));
}

function liesOff(segment: usize, places: v128): v128 {
  return v128.or(liesBefore(segment, places), liesOnOrAfter(segment + 16, places));
}

/** `vTerm` is v, or v² for a radial gradient. */
function placesOf(u: v128, vTerm: v128, isRadial: bool): v128 {
  return isRadial ? f32x4.sqrt(addProduct<f32>(vTerm, u, u)) : f32x4.add(u, vTerm);
}

/** Writes four strengths, and gives the last of their segments. The search starts from the `segment` before. */
function storeOnAnySegments(to: usize, segment: usize, places: v128): usize {
  while (anyLane(liesBefore(segment, places))) segment -= 16;
  v128.store(to, onSegment(segment, places));
  while (anyLane(liesOnOrAfter(segment + 16, places))) {
    segment += 16;
    v128.store(to, v128.bitselect(onSegment(segment, places), v128.load(to), liesOnOrAfter(segment, places)));
  }
  return segment;
}

/**
 * Goes by runs of 64 pixels, of which `length` is a multiple. Most lie on one segment, which their ends tell,
 * unless u changes its sign between them.
 */
export function gradientRow(
  to: usize,
  segment: usize,
  length: usize,
  start: f32,
  step: f32,
  v: f32,
  isRadial: bool,
): void {
  const starts = f32x4.splat(start);
  const steps = f32x4.splat(step);
  const vTerm = f32x4.splat(isRadial ? v * v : v);
  const four = f32x4.splat(4);
  let columns = f32x4(0, 1, 2, 3);
  for (const end = to + 4 * length; to < end;) {
    const runEnd: usize = to + 256;
    const first = addProduct<f32>(starts, columns, steps);
    const last = addProduct<f32>(starts, f32x4.add(columns, f32x4.splat(60)), steps);
    const firstIsOff = liesOff(segment, placesOf(first, vTerm, isRadial));
    const lastIsOff = liesOff(segment, placesOf(last, vTerm, isRadial));
    if (i32x4.bitmask(v128.or(v128.or(firstIsOff, lastIsOff), v128.xor(first, last)))) {
      for (; to < runEnd; to += 16, columns = f32x4.add(columns, four)) {
        segment = storeOnAnySegments(to, segment, placesOf(addProduct<f32>(starts, columns, steps), vTerm, isRadial));
      }
      continue;
    }
    const origin = v128.load32_splat(segment, 4);
    const strength = v128.load32_splat(segment, 8);
    const slope = v128.load32_splat(segment, 12);
    for (; to < runEnd; to += 16, columns = f32x4.add(columns, four)) {
      const places = placesOf(addProduct<f32>(starts, columns, steps), vTerm, isRadial);
      v128.store(to, addProduct<f32>(strength, f32x4.sub(places, origin), slope));
    }
  }
}

function alphasOf(pixels: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(pixels, 24));
}

export function toStrengths(to: usize, from: usize, length: usize, byLuma: bool, inverts: bool): void {
  const white: f32 = byLuma ? <f32>WHITE_SUM : 1;
  const scales = f32x4.splat(1 / (255 * white));
  for (const end = to + 4 * length; to < end; to += 16, from += 16) {
    const pixels = v128.load(from);
    const alphas = f32x4.mul(alphasOf(pixels), scales);
    const strengths = byLuma ? f32x4.mul(alphas, f32x4.convert_i32x4_s(lumaSums(pixels))) : alphas;
    v128.store(to, inverts ? f32x4.sub(f32x4.splat(1), strengths) : strengths);
  }
}

export function stretch(to: usize, addresses: usize, weights: usize, count: usize, length: usize): void {
  const rowBytes: usize = 4 * length;
  for (let x: usize = 0; x < rowBytes; x += 16) {
    let sum = f32x4.splat(0);
    for (let at = x; at < count * rowBytes; at += rowBytes) {
      let values = v128.load32_zero(load<usize>(addresses + at));
      values = v128.load32_lane(load<usize>(addresses + at, 4), values, 1);
      values = v128.load32_lane(load<usize>(addresses + at, 8), values, 2);
      values = v128.load32_lane(load<usize>(addresses + at, 12), values, 3);
      sum = addProduct<f32>(sum, v128.load(weights + at), values);
    }
    v128.store(to + x, sum);
  }
}

/** Blends two channels of four pixels, which lie in the 16-bit halves of each lane. */
function blendHalves(first: v128, second: v128, weights: v128): v128 {
  return i16x8.add(first, i16x8.q15mulr_sat_s(i16x8.sub(second, first), weights));
}

/** The second pixels' shares of the blended alphas, as weights in 32-bit lanes. */
function alphaShares(first: v128, second: v128, weights: v128): v128 {
  const shares = f32x4.convert_i32x4_s(weights);
  const full = f32x4.splat(FULL);
  const firstAlphas = f32x4.mul(f32x4.sub(full, shares), f32x4.add(alphasOf(first), f32x4.splat(LEAST_ALPHA)));
  const secondAlphas = f32x4.mul(shares, f32x4.add(alphasOf(second), f32x4.splat(LEAST_ALPHA)));
  return nearest(f32x4.mul(full, f32x4.div(secondAlphas, f32x4.add(firstAlphas, secondAlphas))), f32x4.splat(ROUNDER));
}

/** Blending premultiplied colours is blending plain ones, by the second's share of the blended alpha. */
export function blend(
  to: usize,
  first: usize,
  second: usize,
  strengths: usize,
  length: usize,
  scale: f32,
  offset: f32,
): void {
  const scales = f32x4.splat(scale * FULL);
  const offsets = f32x4.splat(offset * FULL + ROUNDER);
  const lowBytes = i16x8.splat(255);
  for (let i: usize = 0; i < 4 * length; i += 16) {
    const a = v128.load(first + i);
    const b = v128.load(second + i);
    const unclamped = i32x4.sub(addProduct<f32>(offsets, v128.load(strengths + i), scales), f32x4.splat(ROUNDER));
    const clamped = i16x8.max_s(i16x8.narrow_i32x4_s(unclamped, unclamped), i16x8.splat(0));
    let redBlueWeights = zipLow<u16>(clamped, clamped);
    let greenAlphaWeights = redBlueWeights;
    const keepsAlpha = i32x4.eq(i32x4.shr_u(v128.xor(a, b), 24), i32x4.splat(0));
    if (!i32x4.all_true(keepsAlpha)) {
      const weights = i32x4.shr_u(redBlueWeights, 16);
      const shares = v128.bitselect(weights, alphaShares(a, b, weights), keepsAlpha);
      redBlueWeights = v128.or(shares, i32x4.shl(shares, 16));
      greenAlphaWeights = v128.or(shares, i32x4.shl(weights, 16));
    }
    const redBlue = blendHalves(v128.and(a, lowBytes), v128.and(b, lowBytes), redBlueWeights);
    const greenAlpha = blendHalves(i16x8.shr_u(a, 8), i16x8.shr_u(b, 8), greenAlphaWeights);
    v128.store(to + i, v128.or(redBlue, i16x8.shl(greenAlpha, 8)));
  }
}
