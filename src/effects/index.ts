export { PictureError, type PictureErrorCode } from '../engine/picture-error.js';
export type { Pixels } from '../engine/pixels.js';
export { applyEffect } from './apply-effect.js';
export { defineEffect } from './define-effect.js';
export type * from './types.js';
