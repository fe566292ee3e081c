// Numbers as people type them, and as the settings hold them.

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** With at most two decimals. */
export const rounded = (value: number): string => String(Number(value.toFixed(2)));

/** What a field's text comes to. `unfinished` text may yet become a value. */
export type Reading =
  | { readonly is: 'value'; readonly value: string }
  | { readonly is: 'unfinished' }
  | { readonly is: 'wrong'; readonly advice: string };

const wrong = (advice: string): Reading => ({ is: 'wrong', advice });

/** Takes a decimal point or a decimal comma. */
export function readDecimal(typed: string): Reading {
  const text = typed.trim().replace('−', '-');
  if (/^[+-]?[.,]?$|^[+-]?[\d.,]+e[+-]?$/i.test(text)) return { is: 'unfinished' };
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    return wrong(`Write ${text.replace(',', '')} or ${text.replace(',', '.')}.`);
  }
  const number = /^[\d+\-.,e]+$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(number) ? { is: 'value', value: String(number) } : wrong('Type a number, such as 0.5.');
}

/** A cell of a kernel or a matrix: a number or a fraction. An empty one is 0. */
export function readCell(typed: string): Reading {
  if (!typed.trim()) return { is: 'value', value: '0' };
  const parts = typed.split('/').map(readDecimal);
  if (parts.length > 2 || parts.some(({ is }) => is === 'wrong')) {
    return wrong('A cell takes one number, such as -2, 0.5 or 1/9.');
  }
  if (!parts.every((part) => part.is === 'value')) return { is: 'unfinished' };
  return { is: 'value', value: parts.map(({ value }) => value).join('/') };
}

/** A whole number from 1 to 100. */
export function readQuality(typed: string): Reading {
  const text = typed.trim();
  if (!text) return { is: 'unfinished' };
  return /^(?:[1-9]\d?|100)$/.test(text) ? { is: 'value', value: text } : wrong('Type a whole number from 1 to 100.');
}

/** A whole number from 1, or '' for no limit. */
export function readLimit(typed: string): Reading {
  const text = typed.trim();
  if (/^(?:[1-9]\d{0,8})?$/.test(text)) return { is: 'value', value: text };
  return wrong('Type a whole number from 1, in digits only.');
}
