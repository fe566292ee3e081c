// The entry `picture-filter/picture`.

export { defineEffect } from '../effects/define-effect.js';
export type { Effect, EffectDefinition, EffectEntry, EffectOptions, Kernel, Region } from '../effects/types.js';
export { PictureError, type PictureErrorCode } from '../base/picture-error.js';
export { configure } from '../workers/pool/pool.js';
export type { Configuration } from '../base/settings.js';
export type {
  ModifiedPictureLoadedDetail,
  PictureErrorDetail,
  PictureEventMap,
  PictureLoadedDetail,
  PictureProgressDetail,
} from '../sources/events.js';
export type { PixelBlock, PixelProducer } from './pixel-grabber/grab.js';
export type { PixelGrabberOptions } from './pixel-grabber/grab-target.js';
export { makeImage } from './pixel-grabber/make-image.js';
export {
  MediaTracker,
  type MediaTrackerEventMap,
  type MediaTrackerOptions,
  type MediaTrackerProgressDetail,
} from './media-tracker/media-tracker.js';
export { Picture, type PictureSource } from './picture.js';
export type { PictureEffectOptions, PictureOptions } from './picture-options.js';
export type { MakeImageOptions } from './pixel-grabber/pixel-array.js';
export { PixelGrabber } from './pixel-grabber/pixel-grabber.js';
