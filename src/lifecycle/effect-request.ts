// The part of a request that says what is done to the picture.

import { attempt } from '../base/failure.js';
import { PictureError } from '../base/picture-error.js';
import { throwInvalid } from '../effects/parse/errors.js';
import { type ParsedList, parseList } from '../effects/to-steps.js';
import type { Length } from '../engine/length.js';
import { isGeometry } from '../engine/plan/kinds.js';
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
  readonly inPixels?: ParsedList['inPixels'];
  /** The masks, overlays and tables that the steps read. */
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
  const { steps, needsSize, names, inPixels, displayError } = parsed;
  if (displayError && resolution === 'display') return { ...NO_EFFECT, error: displayError };
  return { list, options, resolution, steps, needsSize, names, inPixels, inputs: inputsOf(steps), error: undefined };
}

/** False for geometry, which hides nothing, and for a step whose region has no area on any picture. */
function mayChangePixels(step: Step): boolean {
  const isZero = ({ pixels, fraction }: Length): boolean => !pixels && !fraction;
  return !isGeometry(step) && !step.region?.every(({ width, height }) => isZero(width) || isZero(height));
}

/** False only where the effect is valid and has no step that may change pixels. */
export function isAskedFor({ error, steps }: EffectRequest): boolean {
  return !!error || steps.some(mayChangePixels);
}
