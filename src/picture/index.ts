// The entry `picture-filter/picture`.

export { defineEffect } from '../effects/define-effect.js';
export type { Effect, EffectDefinition, EffectEntry, EffectOptions, Kernel, Region } from '../effects/types.js';
export { PictureError, type PictureErrorCode } from '../engine/picture-error.js';
export { configure } from '../workers/pool.js';
export type { Configuration } from '../workers/settings.js';
export type { ModifiedPictureLoadedDetail, PictureErrorDetail, PictureEventMap, PictureLoadedDetail, PictureProgressDetail } from './events.js';
export { Picture, type PictureEffectOptions, type PictureOptions, type PictureSource } from './picture.js';
