// The part of a request that says what is done to the picture.

import { attempt } from '../base/failure.js';
import { PictureError } from '../base/picture-error.js';
import type { Size } from '../base/pixels.js';
import { throwInvalid } from '../effects/parse/errors.js';
import { toSteps } from '../effects/to-steps.js';
import type { Length } from '../engine/length.js';
import { coversNothing, sizesBefore } from '../engine/plan/coverage.js';
import { type InputKey, inputsOf } from '../engine/step-inputs.js';
import type { Step } from '../engine/step.js';

export interface EffectRequest {
  /** The list and its options, in copies that no script can edit. */
  readonly list: unknown;
  readonly options: Record<string, unknown>;
  /** Undefined where the default applies. */
  readonly resolution: 'natural' | 'display' | undefined;
  /** The steps at a scale of 1. An effect that is not valid has none. */
  readonly steps: Step[];
  /** The masks and tables that the steps read. */
  readonly inputs: readonly InputKey[];
  /** Why the effect is not valid, if it is not. */
  readonly error: PictureError | undefined;
}

export const NO_EFFECT: EffectRequest = {
  list: undefined,
  options: {},
  resolution: undefined,
  steps: [],
  inputs: [],
  error: undefined,
};

function readResolution(value: unknown): EffectRequest['resolution'] {
  const word = typeof value === 'string' ? value.trim().toLowerCase() : (value ?? '');
  if (word === 'natural' || word === 'display') return word;
  return word === '' ? undefined : throwInvalid('resolution', value, 'natural or display');
}

/** Parses the values of the element's properties, which must not be edited afterwards. */
export function requestEffect({ effect: list, resolution: word, ...options }: Record<string, unknown>): EffectRequest {
  const steps = attempt(() => toSteps(list, options));
  if (steps instanceof PictureError) return { ...NO_EFFECT, error: steps };
  const resolution = attempt(() => readResolution(word));
  if (resolution instanceof PictureError) return { ...NO_EFFECT, error: resolution };
  return { list, options, resolution, steps, inputs: inputsOf(steps), error: undefined };
}

/** The steps of each request at the last scale other than 1, so that a video does not make them for each frame. */
const lastScaled = new WeakMap<EffectRequest, { scale: number; steps: Step[] }>();

/** The steps, with their lengths multiplied by a scale. It throws where a page's own kernel fails at that scale. */
export function stepsAt(effect: EffectRequest, scale: number): Step[] {
  if (scale === 1 || !effect.steps.length) return effect.steps;
  if (lastScaled.get(effect)?.scale !== scale) {
    lastScaled.set(effect, { scale, steps: toSteps(effect.list, effect.options, scale) });
  }
  return lastScaled.get(effect)!.steps;
}

/** False for a step whose region has no area on any picture. */
function mayChangePixels({ region }: Step): boolean {
  const isZero = ({ pixels, fraction }: Length): boolean => !pixels && !fraction;
  return !region?.every(({ width, height }) => isZero(width) || isZero(height));
}

/** False only where the effect is valid and has no steps, or only steps whose regions have no area. */
export function isAskedFor({ error, steps }: EffectRequest): boolean {
  return !!error || steps.some(mayChangePixels);
}

/** False where the result at this size and scale is the unfiltered picture, as it is where all regions miss it. */
export function filtersAt(effect: EffectRequest, { size, scale }: { size: Size; scale: number }): boolean {
  const coversPixels = (): boolean =>
    sizesBefore(stepsAt(effect, scale), size).some(([step, before]) => !coversNothing(step, before));
  // Steps that cannot be made at this scale count as filtering, and fail in the job.
  return isAskedFor(effect) && (effect.steps.some(({ region }) => !region) || !!attempt(coversPixels));
}
