import { roundToBits } from '../numbers.js';

/** Entries per level of linear light in the table back to sRGB. The darkest sRGB levels are 5 entries apart. */
export const LINEAR_STEPS = 64;

let srgbTable: Uint8ClampedArray | undefined;

/** The linear light (0 to 255) of each sRGB level, in multiples of 2^−bits. */
export function linearLevels(bits: number): number[] {
  return Array.from({ length: 256 }, (_, level) => {
    const linear = level < 11 ? level / 12.92 : 255 * ((level / 255 + 0.055) / 1.055) ** 2.4;
    return roundToBits(linear, bits);
  });
}

/** The sRGB level of each step of linear light. */
export function srgbLevels(): Uint8ClampedArray {
  srgbTable ??= new Uint8ClampedArray(255 * LINEAR_STEPS + 1).map((_, index) => {
    const linear = index / (255 * LINEAR_STEPS);
    return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
  });
  return srgbTable;
}
