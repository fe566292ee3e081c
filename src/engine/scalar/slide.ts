// A running sum starts with the first `lead` pixels of `gained`. For each pixel of the result it gains
// the next of them, and loses the next of `lost`. With a `part`, the sum weighs `whole`, and the pixel
// just lost and the one to be gained next weigh `part`.

import type { Workspace } from '../workspace.js';

/** From 32-bit sums to bytes: ÷ divisor, rounded half up. */
export function slideSums(
  { u8, i32 }: Workspace,
  to: number, gained: number, lost: number, lead: number, length: number, whole: number, part: number, divisor: number,
): void {
  for (let channel = 0; channel < 4; channel++) {
    let next = (gained >> 2) + channel;
    let sum = 0;
    for (let x = 0; x < lead; x++, next += 4) sum += i32[next];
    for (let i = channel; i < 4 * length; i += 4, next += 4) {
      const before = i32[(lost >> 2) + i];
      sum += i32[next] - before;
      u8[to + i] = Math.floor((part ? sum * whole + (before + i32[next + 4]) * part : sum) / divisor + 0.5);
    }
  }
}

export function slideDoubles(
  { f64 }: Workspace,
  to: number, gained: number, lost: number, lead: number, length: number, whole: number, part: number,
): void {
  for (let channel = 0; channel < 4; channel++) {
    let next = (gained >> 3) + channel;
    let sum = 0;
    for (let x = 0; x < lead; x++, next += 4) sum += f64[next];
    for (let i = channel; i < 4 * length; i += 4, next += 4) {
      const before = f64[(lost >> 3) + i];
      sum += f64[next] - before;
      f64[(to >> 3) + i] = part ? sum * whole + (before + f64[next + 4]) * part : sum;
    }
  }
}
