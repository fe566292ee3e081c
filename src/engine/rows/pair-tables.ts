// Tables for `combine`: a level for each pair of levels.

import type { BlendMode } from '../step.js';

/** Each takes the level below and the level above, and gives one, all from 0 to 1. The blend modes are those of CSS. */
const FORMULAS: Record<Exclude<BlendMode, 'normal'> | 'divide', (below: number, above: number) => number> = {
  divide: (below, above) => below / Math.max(above, 1 / 255),
  multiply: (below, above) => below * above,
  screen: (below, above) => below + above - below * above,
  overlay: (below, above) => (below <= 0.5 ? 2 * below * above : 1 - 2 * (1 - below) * (1 - above)),
  'soft-light'(below, above) {
    const lightest = below <= 0.25 ? ((16 * below - 12) * below + 4) * below : Math.sqrt(below);
    return below + (2 * above - 1) * (above <= 0.5 ? below * (1 - below) : lightest - below);
  },
};

const tables: Partial<Record<keyof typeof FORMULAS, Uint8ClampedArray>> = {};

export function pairTable(name: keyof typeof FORMULAS): Uint8ClampedArray {
  const formula = FORMULAS[name];
  return (tables[name] ??= new Uint8ClampedArray(256 * 256).map(
    (_, i) => 255 * formula((i >> 8) / 255, (i & 255) / 255),
  ));
}
