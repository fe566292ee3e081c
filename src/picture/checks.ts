// Numbers from the caller are checked here, at the call, so that a mistake is thrown where it was made.

import type { Scale } from '../sources/source.js';

export function refuse(name: string, allowed: string, value: unknown): never {
  const given = typeof value === 'string' ? `"${value}"` : String(value);
  throw new RangeError(`${name} must be ${allowed}, not ${given}.`);
}

export function checkWhole(name: string, value: unknown, least?: number): number {
  if (Number.isSafeInteger(value) && (value as number) >= (least ?? -Infinity)) return value as number;
  return refuse(name, least === undefined ? 'a whole number' : `a whole number, ${least} or more`, value);
}

/** As in Java, −1 stands for a side that is left out. */
function checkSide(name: string, value: unknown): number | undefined {
  return value == null || value === -1 ? undefined : checkWhole(name, value, 1);
}

/** Refuses a size that no picture can have. */
export function checkScale({ width, height }: Scale): { width?: number; height?: number } {
  return { width: checkSide('width', width), height: checkSide('height', height) };
}
