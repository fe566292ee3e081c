import { type Family, NOT_NEGATIVE } from './entry.js';

export const GRAINS: Family = {
  grain: {
    parameters: { amount: 0.04, seed: 0 },
    rules: { ...NOT_NEGATIVE, seed: { units: {} } },
    operation: ({ amount, seed }) => ({ kind: 'grain', deviation: 255 * amount, seed, light: 'srgb' }),
  },
};
