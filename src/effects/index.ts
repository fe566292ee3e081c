export { PictureError, type PictureErrorCode } from '../base/picture-error.js';
export type { Pixels } from '../base/pixels.js';
export { applyEffect } from './apply-effect.js';
export { defineEffect } from './define-effect.js';
export type * from './types.js';
