// A pixel of floats is one vector. Each term of a sum adds an error of at most 2^−24 of Σ |term|, and a place within a box
// is off by at most 2^−22 of the box's side. Places are clamped to the box, also those of the lanes past a row's end.

import { addProduct, nearest, ROUNDER } from './lanes';

/** Where `sampleCubic` keeps, for four pixels, their addresses, their weights across, and their weights down. */
const CORNERS: usize = 16;
const ACROSS: usize = 32;
const DOWN: usize = 96;

/** Four sums at a time hide the latency of an addition. */
export function weighAlong(to: usize, from: usize, starts: usize, weights: usize, count: usize, length: usize): void {
  for (const end = to + 16 * length; to < end; to += 64, starts += 16) {
    const first = load<usize>(starts);
    const second = load<usize>(starts, 4);
    const third = load<usize>(starts, 8);
    const fourth = load<usize>(starts, 12);
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = from; at < from + 16 * count; at += 16, weights += 16) {
      a = addProduct<f32>(a, v128.load32_splat(weights), v128.load(at + first));
      b = addProduct<f32>(b, v128.load32_splat(weights, 4), v128.load(at + second));
      c = addProduct<f32>(c, v128.load32_splat(weights, 8), v128.load(at + third));
      d = addProduct<f32>(d, v128.load32_splat(weights, 12), v128.load(at + fourth));
    }
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
  }
}

/** Stores the Catmull-Rom weights of four places along an axis of that length, and gives the whole part of each place. */
function storeWeights(to: usize, places: v128, side: usize): v128 {
  const one = f32x4.splat(1);
  // In this order, a place that is no number becomes 1.
  const clamped = f32x4.pmin(f32x4.splat(<f32>(side - 3)), f32x4.pmax(one, places));
  const whole = f32x4.floor(clamped);
  const t = f32x4.sub(clamped, whole);
  const rest = f32x4.sub(one, t);
  const dip = f32x4.mul(f32x4.mul(t, rest), f32x4.splat(-0.5));
  const first = f32x4.mul(dip, rest);
  const last = f32x4.mul(dip, t);
  v128.store(to, first);
  v128.store(to, f32x4.sub(f32x4.add(rest, last), f32x4.add(first, first)), 16);
  v128.store(to, f32x4.sub(f32x4.add(t, first), f32x4.add(last, last)), 32);
  v128.store(to, last, 48);
  return whole;
}

function weighFour(wa: v128, wb: v128, wc: v128, wd: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(addProduct<f32>(f32x4.mul(wa, a), wb, b), addProduct<f32>(f32x4.mul(wc, c), wd, d));
}

function weighRow(a: v128, b: v128, c: v128, d: v128, at: usize): v128 {
  return weighFour(a, b, c, d, v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48));
}

export function sampleCubic(
  to: usize,
  box: usize,
  width: usize,
  height: usize,
  length: usize,
  u: f32,
  v: f32,
  uStep: f32,
  vStep: f32,
  growth: f32,
): void {
  const rowBytes: usize = 16 * width;
  const origin: usize = box - rowBytes - 16;
  const one = f32x4.splat(1);
  let columns = f32x4(0, 1, 2, 3);
  for (const end = to + 16 * length; to < end; columns = f32x4.add(columns, f32x4.splat(4))) {
    const scales = f32x4.div(one, addProduct<f32>(one, columns, f32x4.splat(growth)));
    const x = storeWeights(
      ACROSS,
      f32x4.mul(addProduct<f32>(f32x4.splat(u), columns, f32x4.splat(uStep)), scales),
      width,
    );
    const y = storeWeights(
      DOWN,
      f32x4.mul(addProduct<f32>(f32x4.splat(v), columns, f32x4.splat(vStep)), scales),
      height,
    );
    v128.store(CORNERS, i32x4.shl(nearest(addProduct<f32>(x, y, f32x4.splat(<f32>width)), f32x4.splat(ROUNDER)), 4));
    for (let lane: usize = 0; lane < 16; lane += 4, to += 16) {
      const at = origin + load<usize>(lane, CORNERS);
      const a = v128.load32_splat(lane, ACROSS);
      const b = v128.load32_splat(lane, ACROSS + 16);
      const c = v128.load32_splat(lane, ACROSS + 32);
      const d = v128.load32_splat(lane, ACROSS + 48);
      v128.store(
        to,
        weighFour(
          v128.load32_splat(lane, DOWN),
          v128.load32_splat(lane, DOWN + 16),
          v128.load32_splat(lane, DOWN + 32),
          v128.load32_splat(lane, DOWN + 48),
          weighRow(a, b, c, d, at),
          weighRow(a, b, c, d, at + rowBytes),
          weighRow(a, b, c, d, at + 2 * rowBytes),
          weighRow(a, b, c, d, at + 3 * rowBytes),
        ),
      );
    }
  }
}
