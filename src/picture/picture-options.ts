import type { EffectOptions } from '../effects/types.js';

export interface PictureOptions {
  /** `anonymous`, the default, or `use-credentials`. */
  crossOrigin?: string | null;
  referrerPolicy?: string | null;
  /** The size that the picture is scaled to. With one side alone, it keeps its proportions. */
  width?: number | null;
  height?: number | null;
}

export interface SignalOption {
  /** Aborts this call alone. */
  signal?: AbortSignal | null;
}

export interface FromOption extends SignalOption {
  /** The picture to start from. The default is `base`. */
  from?: 'base' | 'modified';
}

export interface PictureEffectOptions extends EffectOptions, FromOption {}
