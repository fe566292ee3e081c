import { CELL_PLACES } from '../fixed-point.js';
import { clamp } from '../numbers.js';
import { fround, FLOAT_ROUNDER } from './rounding.js';
import type { Views } from './views.js';

/**
 * Looks a row of bytes up in a cube of `values` that has `size` entries a side, by interpolating within the
 * tetrahedron that holds each colour. Alpha stays. `axes` has a scale and an offset for each colour, as floats,
 * which turn a level into `CELL_PLACES` × its position on its axis. Unless `shaped` is 0, it holds those as integers
 * instead, 256 for each colour.
 */
export function lookUpInCube(
  { u8, i32, f32 }: Views,
  to: number,
  from: number,
  axes: number,
  shaped: number,
  values: number,
  size: number,
  length: number,
): void {
  for (; length--; from += 4, to += 4) {
    let first = values >> 2;
    const moves = [4, 4 * size, 4 * size * size].map((stride, axis) => {
      const at = (axes >> 2) + 2 * axis;
      const rounded = fround(fround(u8[from + axis] * f32[at]) + fround(f32[at + 1] + FLOAT_ROUNDER)) - FLOAT_ROUNDER;
      const position = shaped
        ? i32[(shaped >> 2) + 256 * axis + u8[from + axis]]
        : clamp(rounded, 0, CELL_PLACES * (size - 1) - 1);
      first += Math.floor(position / CELL_PLACES) * stride;
      return { place: position % CELL_PLACES, stride };
    });
    moves.sort((a, b) => b.place - a.place).push({ place: 0, stride: 0 });
    for (let channel = 0; channel < 3; channel++) {
      let [corner, before, level] = [first + channel, CELL_PLACES, 0];
      for (const { place, stride } of moves) {
        level = fround(level + fround(f32[corner] * ((before - place) * (255 / CELL_PLACES))));
        before = place;
        corner += stride;
      }
      u8[to + channel] = level;
    }
    u8[to + 3] = u8[from + 3];
  }
}
