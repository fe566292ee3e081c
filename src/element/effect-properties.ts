// The properties on which the result depends, besides the source, and the request that they make.

import { attempt } from '../base/failure.js';
import { PictureError } from '../base/picture-error.js';
import { refuse } from '../effects/refuse.js';
import { toSteps } from '../effects/to-steps.js';
import type { Step } from '../engine/step.js';
import type { EffectRequest } from '../lifecycle/request.js';
import { EFFECT_OPTIONS, EFFECT_PROPERTIES } from './properties.js';

type Name = (typeof EFFECT_PROPERTIES)[number];

export type EffectHost = Record<Name, unknown>;

export function readResolution(value: unknown): 'natural' | 'display' | undefined {
  const word = typeof value === 'string' ? value.trim().toLowerCase() : (value ?? '');
  if (word === 'natural' || word === 'display') return word;
  return word === '' ? undefined : refuse('resolution', value, 'natural or display');
}

function contentsOf(part: unknown): unknown {
  if (typeof part === 'number') return String(part);
  if (!(part instanceof Object && 'x' in part)) return part;
  // A rectangle's sides may be getters, which JSON leaves out.
  const { x, y, width, height } = part as DOMRectInit;
  return { ...part, x, y, width, height };
}

/**
 * A value's contents as text. Frameworks pass a new array with the same contents on every render,
 * which is no change, and scripts set the same array again after editing it, which is one.
 */
function fingerprint(value: unknown): unknown {
  try {
    return JSON.stringify(value ?? '', (_, part: unknown) => contentsOf(part));
  } catch {
    return value;
  }
}

function isEffectProperty(name: PropertyKey): name is Name {
  return (EFFECT_PROPERTIES as readonly PropertyKey[]).includes(name);
}

export class EffectProperties {
  readonly #host: EffectHost;
  readonly #fingerprints = new Map<Name, unknown>();

  constructor(host: EffectHost) {
    this.#host = host;
  }

  /** Whether a property holds an array or an object, which a script can edit without setting it again. */
  get isEditable(): boolean {
    return EFFECT_PROPERTIES.some((name) => typeof this.#host[name] === 'object' && this.#host[name] !== null);
  }

  /** Records a property that has just been set. Returns true if it is one of these, and its contents have changed. */
  recordValue(name: PropertyKey): boolean {
    if (!isEffectProperty(name)) return false;
    const before = this.#fingerprints.get(name) ?? fingerprint(undefined);
    const now = fingerprint(this.#host[name]);
    this.#fingerprints.set(name, now);
    return now !== before;
  }

  /** The request for the present values. Its methods read the properties, so they hold only until the next change. */
  createRequest(): EffectRequest {
    const stepsAt = (scale: number): Step[] => this.#stepsAt(scale);
    const read = (): Step[] | PictureError =>
      attempt(() => {
        const steps = stepsAt(1);
        readResolution(this.#host.resolution);
        return steps;
      });
    const steps = read();
    const isAskedFor = steps instanceof PictureError || steps.length > 0;
    // An array may still be edited before the update, so only a check can show that it is valid.
    let isValid = false;
    const check = (): PictureError | undefined => {
      const outcome = isValid ? undefined : read();
      if (outcome instanceof PictureError) return outcome;
      isValid = true;
      return undefined;
    };
    return { isAskedFor, check, stepsAt };
  }

  #stepsAt(scale: number): Step[] {
    const given = EFFECT_OPTIONS.filter((name) => this.#host[name] !== undefined);
    const options = Object.fromEntries(given.map((name) => [name, this.#host[name]]));
    return toSteps(this.#host.effect, options, scale);
  }
}
