/** The remainder from 0 up to `by`, also for a negative `value`. */
export function modulo(value: number, by: number): number {
  // `| 0` turns −0 into 0. A −0 would make JavaScript engines switch from integer to float arithmetic.
  const rest = (value % by) | 0;
  return rest < 0 ? rest + by : rest;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The exponent of the largest power of two that is at most `value`, for a value from 1 up to 2^32. */
export function floorLog2(value: number): number {
  return 31 - Math.clz32(value);
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b ? greatestCommonDivisor(b, a % b) : Math.abs(a);
}

/** Σ value */
export function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** Σ |value| */
export function magnitude(values: number[]): number {
  return total(values.map(Math.abs));
}

/** The largest |value|. */
export function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** The values of `at` for each whole number from −radius to radius. */
export function around(radius: number, at: (offset: number) => number): number[] {
  return Array.from({ length: 2 * radius + 1 }, (_, i) => at(i - radius));
}

/** The nearest multiple of 2^−bits. Browsers differ in the last digit of a sine or a power, and this hides that. */
export function roundToBits(value: number, bits: number): number {
  return Math.round(value * 2 ** bits) / 2 ** bits;
}
