// Numbers from the caller are checked here, at the call, so that a mistake is thrown where it was made.

export function refuse(name: string, allowed: string, value: unknown): never {
  throw new RangeError(`${name} must be ${allowed}, not ${typeof value === 'string' ? `"${value}"` : String(value)}.`);
}

export function checkWhole(name: string, value: unknown, least?: number): number {
  if (Number.isSafeInteger(value) && (value as number) >= (least ?? -Infinity)) return value as number;
  return refuse(name, `a whole number${least === undefined ? '' : `, ${least} or more`}`, value);
}

/** One side or both. */
export interface Scale {
  width?: number | null;
  height?: number | null;
}

/** Refuses a size that no picture can have. As in Java, −1 stands for a side that is left out. */
export function checkScale(scale: Scale): { width?: number; height?: number } {
  const side = (name: keyof Scale): number | undefined =>
    (scale[name] ?? -1) === -1 ? undefined : checkWhole(name, scale[name], 1);
  return { width: side('width'), height: side('height') };
}
