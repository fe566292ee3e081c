// Masks as plain data. A mask gives each pixel of a step's source a strength from 0 to 1.

import type { Gradient } from './gradient.js';
import type { Input } from './input.js';

/** The first is the default. An inverse mode gives 1 less the strength of the plain one. */
export const MASK_MODES = ['alpha', 'luminance', 'inverse-alpha', 'inverse-luminance'] as const;
export type MaskMode = (typeof MASK_MODES)[number];

export const isByLuma = (mode: MaskMode): boolean => mode.endsWith('luminance');
export const isInverse = (mode: MaskMode): boolean => mode.startsWith('inverse');

/**
 * A picture that is stretched over the step's source. Its strength is its alpha, or its luma times its alpha.
 * Past the source's edges, the nearest strength goes on.
 */
export interface PictureMask {
  shape: 'picture';
  mode: MaskMode;
  input: Input;
}

export type Mask = Gradient | PictureMask;

/** A row of strengths is padded to a multiple of this length, since `gradientRow` in simd/mask.ts writes that many at a time. */
export const STRENGTH_SPAN = 64;
