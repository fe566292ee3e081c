export const { fround } = Math;

/** 1.5 × 2^23. Adding it to a float32 below 2^22 rounds that to a whole number. */
export const FLOAT_ROUNDER = 12582912;
/** Adding this rounds a float64 to a whole number. */
export const DOUBLE_ROUNDER = 2 ** 52;

/** The nearest whole number to a value as a float32, as the SIMD kernels find it. */
export function nearest(value: number): number {
  return fround(fround(value) + FLOAT_ROUNDER) - FLOAT_ROUNDER;
}
