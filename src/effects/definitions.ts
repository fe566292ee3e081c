// The forms that `defineEffect` takes, besides the convolution of types.ts.

import type { Pixels } from '../base/pixels.js';
import type { Effect, EffectDefinition, SourcePixels } from './types.js';

interface WithParameters<Parameter extends string> {
  /** Each parameter's default, in the order of the arguments. */
  parameters?: Readonly<Record<Parameter, number>>;
}

/** The bytes have a buffer of their own, which can go into an `ImageData` or be transferred to a worker. */
export interface OwnPixels extends Pixels {
  readonly data: ReturnType<Uint8ClampedArray['slice']>;
}

/** `AbortSignal`, where a project's types have it. Those of the engine must do without the DOM's and Node's. */
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Known } }
  ? Known
  : { readonly aborted: boolean };

type Returned = SourcePixels | SourcePixels['data'] | void;

export type PixelFunction<Parameter extends string = string> = (
  image: OwnPixels,
  parameters: Record<Parameter, number>,
  options: { signal: Signal },
) => Returned | PromiseLike<Returned>;

export interface PresetDefinition<Parameter extends string = string> extends WithParameters<Parameter> {
  /** A list of effects, or a function that gives one. It may name other defined effects. */
  effect: Effect | ((parameters: Record<Parameter, number>) => Effect);
}

export interface ToneDefinition<Parameter extends string = string> extends WithParameters<Parameter> {
  /** What each level from 0 to 255 of red, green and blue becomes. It is called 256 times, to make a table. */
  tone: (level: number, parameters: Record<Parameter, number>) => number;
}

export interface PixelsDefinition<Parameter extends string = string> extends WithParameters<Parameter> {
  /**
   * Changes `image.data`, or returns other pixels of the same size, or a promise. It runs on the thread that defined it.
   * `signal` is aborted when the result is no longer wanted.
   */
  pixels: PixelFunction<Parameter>;
}

export type Definition<Parameter extends string = string> =
  EffectDefinition<Parameter> | PresetDefinition<Parameter> | ToneDefinition<Parameter> | PixelsDefinition<Parameter>;
