import type { Family, TableEntry } from './entry.js';

/** An effect that picks one value of its box by rank. */
function rankFilter(kind: 'median' | 'max' | 'min'): TableEntry {
  return { parameters: { radius: 1 }, operation: ({ radius }) => ({ kind, radius: Math.round(radius) }) };
}

/** Effects that give a pixel one value of its box or block: by rank, or the mean. */
export const BLOCKS: Family = {
  median: { ...rankFilter('median'), rules: { radius: { max: 100 } } },
  dilate: rankFilter('max'),
  erode: rankFilter('min'),
  pixelate: {
    parameters: { size: 8 },
    rules: { size: { min: 0.5 } },
    operation: ({ size }) => ({ kind: 'blocks', size: Math.round(size) || 1 }),
  },
};
