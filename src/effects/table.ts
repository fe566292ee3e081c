import { BLOCKS } from './families/block.js';
import { BLURS, VARYING_BLURS } from './families/blur.js';
import { COLOURS } from './families/colour.js';
import { CORRECTIONS } from './families/correction.js';
import type { Entry, Family } from './families/entry.js';
import { FRAMES } from './families/frame.js';
import { GRAINS } from './families/grain.js';
import { KERNELS } from './families/kernel.js';
import { OVERLAYS } from './families/overlay.js';
import { SHADOWS } from './families/shadow.js';
import { TONES } from './families/tone.js';
import { WARPS } from './families/warp.js';

/** The effects of the first release. `defineEffect` cannot take their names. */
const RESERVED: Family = { ...BLURS, ...KERNELS, ...BLOCKS, ...COLOURS };

/** Effects that were added later. A page may have defined one of these names already, and keeps its own effect. */
const REPLACEABLE: Record<string, Entry> = {
  ...VARYING_BLURS,
  ...SHADOWS,
  ...TONES,
  ...GRAINS,
  ...CORRECTIONS,
  ...OVERLAYS,
  ...FRAMES,
  ...WARPS,
};

/** Every effect by its name in lower case. The entry of `none` is null, since it makes no step. */
export const EFFECTS = new Map(Object.entries<Entry | null>({ none: null, ...RESERVED, ...REPLACEABLE }));

/** The names that `defineEffect` has been given, in order. */
export const DEFINED_NAMES: string[] = [];

/** Whether this name is reserved, or has been given to `defineEffect` before. */
export function isTaken(name: string): boolean {
  return EFFECTS.has(name) && EFFECTS.get(name) !== REPLACEABLE[name];
}
