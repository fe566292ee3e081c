// CSS's calc(), min(), max() and clamp().

import { readFunction, splitOuter } from './css-text.js';

/** The units that are allowed, each with the factor that it stands for. */
export type Units = Readonly<Record<string, number>>;

/** The value is NaN for text that is no number, and for arithmetic whose units do not fit. */
interface Quantity {
  value: number;
  hasUnit: boolean;
}

// A numerator, perhaps a denominator, and a unit. No text matches in two ways, so a failing match takes linear time.
const NUMBER = /^([+-]?[\d.]+(?:e[+-]?\d+)?)(?:\/([\d.]+))?\s*([a-z%°]*)$/;

export function isCalculation(value: unknown): boolean {
  return typeof value === 'string' && /^\s*(calc|min|max|clamp)\(/i.test(value);
}

/** Joins quantities that must all have a unit, or all have none. */
function combine(parts: Quantity[], join: (a: number, b: number, index: number) => number): Quantity {
  return parts.reduce((a, b, index) => ({
    value: a.hasUnit === b.hasUnit ? join(a.value, b.value, index) : NaN,
    hasUnit: a.hasUnit,
  }));
}

/** The value of a number or a calculation in lower case, or NaN. */
export function calculate(subject: string, whole: string, units: Units): number {
  function readProduct(text: string): Quantity {
    const product = { value: 1, hasUnit: false };
    for (const part of splitOuter(subject, `*${text}`, /(?!^)(?=[*/])/g)) {
      const factor = part.slice(1).trim();
      const { value, hasUnit } = factor === 'pi' ? { value: Math.PI, hasUnit: false } : readValue(factor);
      const isDivisor = part[0] === '/';
      product.value = isDivisor ? product.value / value : product.value * value;
      if (hasUnit && (isDivisor || product.hasUnit)) product.value = NaN;
      product.hasUnit ||= hasUnit;
    }
    return product;
  }

  function readSum(text: string): Quantity {
    const terms = splitOuter(subject, `+ ${text}`, /\s(?=[+-]\s)/g);
    const products = terms.map((term) => readProduct(term.slice(1)));
    return combine(products, (a, b, index) => (terms[index][0] === '-' ? a - b : a + b));
  }

  function readValue(text: string): Quantity {
    const [name, inside] = text.endsWith(')') ? readFunction(subject, text) : [];
    if (inside === undefined) {
      const [, numerator, denominator = 1, unit] = NUMBER.exec(text) ?? [];
      // An unknown unit has no factor, so the product is NaN.
      return { value: (+numerator / +denominator) * (unit ? units[unit] : 1), hasUnit: !!unit };
    }
    const parts = splitOuter(subject, inside, /,/g).map(readSum);
    if (name === 'min' || name === 'max') return combine(parts, (a, b) => Math[name](a, b));
    if (name === 'clamp' && parts.length === 3) {
      // max(min(upper, value), lower): where the bounds cross, the lower wins, as in CSS.
      return combine(parts.reverse(), (a, b, index) => (index === 1 ? Math.min(a, b) : Math.max(a, b)));
    }
    const isGroup = name === 'calc' || (name === '' && text !== whole);
    return isGroup && parts.length === 1 ? parts[0] : { value: NaN, hasUnit: false };
  }

  return readValue(whole).value;
}
