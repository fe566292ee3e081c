// The part of a request that says what is done to the picture.

import { attempt } from '../base/failure.js';
import { PictureError } from '../base/picture-error.js';
import type { Area, Size } from '../base/pixels.js';
import { throwInvalid } from '../effects/parse/errors.js';
import { type ParsedList, parseList, toSteps } from '../effects/to-steps.js';
import type { Length } from '../engine/length.js';
import { coversNothing, sizesBefore } from '../engine/plan/coverage.js';
import { hasBoxMask, withMaskAreas } from '../engine/plan/mask-areas.js';
import { type InputKey, inputsOf } from '../engine/step-inputs.js';
import type { Step } from '../engine/step.js';

export interface EffectRequest {
  /** The list and its options, in copies that no script can edit. */
  readonly list: unknown;
  readonly options: Record<string, unknown>;
  /** Undefined where the default applies. */
  readonly resolution: 'natural' | 'display' | undefined;
  /** The steps at a scale of 1, for a picture of no particular size. An effect that is not valid has none. */
  readonly steps: Step[];
  /** Whether the steps differ with the picture's size. */
  readonly needsSize: boolean;
  readonly names: ParsedList['names'];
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
  needsSize: false,
  names: new Set(),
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
  const parsed = attempt(() => parseList(list, options));
  if (parsed instanceof PictureError) return { ...NO_EFFECT, error: parsed };
  const resolution = attempt(() => readResolution(word));
  if (resolution instanceof PictureError) return { ...NO_EFFECT, error: resolution };
  const { steps, needsSize, names } = parsed;
  return { list, options, resolution, steps, needsSize, names, inputs: inputsOf(steps), error: undefined };
}

/** The pixels that an effect is computed on. */
export interface Target {
  readonly size: Size;
  /** How many of these pixels a length of the effect counts for. */
  readonly scale: number;
  /** The part of the result that the box shows, in fractions of its sides. It is set only where a mask follows the box. */
  readonly shown?: Area | undefined;
}

/** The steps that each request was last parsed into again, so that a video does not make them for each frame. */
const lastParsed = new WeakMap<EffectRequest, { key: string; steps: Step[] }>();

function parseFor(effect: EffectRequest, { size, scale }: Target): Step[] {
  if (!effect.needsSize && (scale === 1 || !effect.steps.length)) return effect.steps;
  const key = effect.needsSize ? `${scale} ${size.width} ${size.height}` : `${scale}`;
  if (lastParsed.get(effect)?.key !== key) {
    lastParsed.set(effect, { key, steps: toSteps(effect.list, effect.options, scale, size) });
  }
  return lastParsed.get(effect)!.steps;
}

/** The steps, with their lengths in the target's pixels. It throws where a page's own function fails for those. */
export function stepsAt(effect: EffectRequest, target: Target): Step[] {
  const steps = parseFor(effect, target);
  return target.shown ? withMaskAreas(steps, target.size, target.shown) : steps;
}

/** Whether a gradient is laid out on the part of the picture that the box shows. */
export function masksFollowBox(effect: EffectRequest, target: Target): boolean {
  // Steps that cannot be made fail in the job.
  return attempt(() => parseFor(effect, target).some(hasBoxMask)) === true;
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
export function filtersAt(effect: EffectRequest, target: Target): boolean {
  const coversPixels = (): boolean =>
    sizesBefore(parseFor(effect, target), target.size).some(([step, before]) => !coversNothing(step, before));
  const coversAnyPicture = !effect.needsSize && effect.steps.some(({ region }) => !region);
  // Steps that cannot be made at this scale count as filtering, and fail in the job.
  return isAskedFor(effect) && (coversAnyPicture || !!attempt(coversPixels));
}
