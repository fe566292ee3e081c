// A position on an axis has 7 bits for its cell and 12 for its place there, and the sums are float32. With a table
// whose neighbours differ by at most 1, a colour is off by less than 1/4 level before it is rounded.
// A move along an axis is a 32-bit lane: the place in its upper 12 bits, and below them the bytes to the next cell.
// Sorting the moves by place gives the way through the cell, along the edges of the colour's tetrahedron.

import { addPairs, addProduct, nearest, packBytes, ROUNDER } from './lanes';

function positionsOf(levels: v128, scale: v128, offset: v128, last: v128): v128 {
  const rounder = f32x4.splat(ROUNDER);
  const rounded = addProduct<f32>(offset, f32x4.convert_i32x4_s(v128.and(levels, i32x4.splat(255))), scale);
  return i32x4.sub(i32x4.min_s(i32x4.max_s(rounded, rounder), last), rounder);
}

function shapedPosition(level: usize, shaped: usize): i32 {
  return load<i32>(shaped + 4 * <usize>load<u8>(level));
}

/** The positions of four pixels on one axis, from a table for that colour. */
function shapedPositions(levels: usize, shaped: usize): v128 {
  const first = i32x4.splat(shapedPosition(levels, shaped));
  const firstTwo = i32x4.replace_lane(first, 1, shapedPosition(levels + 4, shaped));
  const firstThree = i32x4.replace_lane(firstTwo, 2, shapedPosition(levels + 8, shaped));
  return i32x4.replace_lane(firstThree, 3, shapedPosition(levels + 12, shaped));
}

function afterMoves(corners: v128, moves: v128): v128 {
  return i32x4.add(corners, v128.and(moves, i32x4.splat(0xfffff)));
}

/** 255 × the place of each move, from 0 to 1. */
function placesOf(moves: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(moves, 20)), f32x4.splat(255.0 / 4096));
}

/** The addresses of four pixels' four corners, and after them the weights, lie below all that a workspace allocates. */
const NOTES: usize = 0;

function weighedCorner(note: usize): v128 {
  return f32x4.mul(v128.load(load<usize>(NOTES + note)), v128.load32_splat(NOTES + 64 + note));
}

function levelsOf(pixel: usize): v128 {
  const firstTwo = f32x4.add(weighedCorner(4 * pixel), weighedCorner(4 * pixel + 16));
  const sum = f32x4.add(f32x4.add(firstTwo, weighedCorner(4 * pixel + 32)), weighedCorner(4 * pixel + 48));
  return nearest(i32x4.max_s(sum, i32x4.splat(0)), f32x4.splat(ROUNDER));
}

/** Finds the corners for four pixels at once, and then sums them with a pixel to a vector. */
export function lookUpInCube(
  to: usize,
  from: usize,
  axes: usize,
  shaped: usize,
  values: usize,
  size: i32,
  length: usize,
): void {
  const rounder = f32x4.splat(ROUNDER);
  const last = i32x4.add(rounder, i32x4.splat(4096 * (size - 1) - 1));
  const redOffset = f32x4.add(v128.load32_splat(axes, 4), rounder);
  const greenOffset = f32x4.add(v128.load32_splat(axes, 12), rounder);
  const blueOffset = f32x4.add(v128.load32_splat(axes, 20), rounder);
  const greenEntries = i32x4.splat(size);
  const blueEntries = i32x4.splat(size * size);
  const greenBytes = i32x4.shl(greenEntries, 4);
  const blueBytes = i32x4.shl(blueEntries, 4);
  const start = i32x4.splat(<i32>values);
  for (const end = to + 4 * length; to < end; to += 16, from += 16) {
    const pixels = v128.load(from);
    let red: v128, green: v128, blue: v128;
    if (shaped) {
      red = shapedPositions(from, shaped);
      green = shapedPositions(from + 1, shaped + 1024);
      blue = shapedPositions(from + 2, shaped + 2048);
    } else {
      red = positionsOf(pixels, v128.load32_splat(axes), redOffset, last);
      green = positionsOf(i32x4.shr_u(pixels, 8), v128.load32_splat(axes, 8), greenOffset, last);
      blue = positionsOf(i32x4.shr_u(pixels, 16), v128.load32_splat(axes, 16), blueOffset, last);
    }
    const inPlane = addPairs(i32x4.shr_u(red, 12), i32x4.shr_u(green, 12), greenEntries);
    const first = i32x4.add(start, i32x4.shl(addPairs(inPlane, i32x4.shr_u(blue, 12), blueEntries), 4));

    const redMoves = v128.or(i32x4.shl(red, 20), i32x4.splat(16));
    const greenMoves = v128.or(i32x4.shl(green, 20), greenBytes);
    const blueMoves = v128.or(i32x4.shl(blue, 20), blueBytes);
    const larger = i32x4.max_u(redMoves, greenMoves);
    const smaller = i32x4.min_u(redMoves, greenMoves);
    const largest = i32x4.max_u(larger, blueMoves);
    const middle = i32x4.max_u(smaller, i32x4.min_u(larger, blueMoves));
    const least = i32x4.min_u(smaller, blueMoves);

    const second = afterMoves(first, largest);
    const third = afterMoves(second, middle);
    v128.store(NOTES, first);
    v128.store(NOTES + 16, second);
    v128.store(NOTES + 32, third);
    v128.store(NOTES + 48, afterMoves(third, least));
    v128.store(NOTES + 64, f32x4.sub(f32x4.splat(255), placesOf(largest)));
    v128.store(NOTES + 80, f32x4.sub(placesOf(largest), placesOf(middle)));
    v128.store(NOTES + 96, f32x4.sub(placesOf(middle), placesOf(least)));
    v128.store(NOTES + 112, placesOf(least));
    const colours = packBytes(levelsOf(0), levelsOf(1), levelsOf(2), levelsOf(3));
    v128.store(to, v128.or(colours, v128.and(pixels, i32x4.splat(0xff000000))));
  }
}
