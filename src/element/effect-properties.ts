// The properties on which the result depends, besides the source, and the request that they make.

import { attempt } from '../base/failure.js';
import { PictureError } from '../base/picture-error.js';
import { readList } from '../effects/parse/read-list.js';
import { isBlank } from '../effects/parse/read-number.js';
import { throwInvalid } from '../effects/parse/errors.js';
import { EFFECTS } from '../effects/table.js';
import type { TableEntry } from '../effects/families/entry.js';
import { toCssFilter, toSteps } from '../effects/to-steps.js';
import { coversNothing, sizesBefore } from '../engine/plan/coverage.js';
import type { Step } from '../engine/step.js';
import type { Length } from '../engine/length.js';
import type { EffectRequest, Resolution } from '../lifecycle/request.js';
import { CSS_NAMES, type CssValues, sameValues } from './css/css-values.js';
import { type Fingerprint, fingerprint, sameFingerprint } from './fingerprint.js';
import { EFFECT_OPTIONS, EFFECT_PROPERTIES, INPUT_OPTIONS } from './properties.js';

type Name = (typeof EFFECT_PROPERTIES)[number];

export type EffectHost = Record<Name, unknown>;

function readResolution(value: unknown): 'natural' | 'display' | undefined {
  const word = typeof value === 'string' ? value.trim().toLowerCase() : (value ?? '');
  if (word === 'natural' || word === 'display') return word;
  return word === '' ? undefined : throwInvalid('resolution', value, 'natural or display');
}

function isEffectProperty(name: PropertyKey): name is Name {
  return (EFFECT_PROPERTIES as readonly PropertyKey[]).includes(name);
}

/** False for a step whose region has no area on any picture. */
function mayChangePixels({ region }: Step): boolean {
  const isZero = ({ pixels, fraction }: Length): boolean => !pixels && !fraction;
  return !region?.every(({ width, height }) => isZero(width) || isZero(height));
}

export class EffectProperties {
  readonly #host: EffectHost;
  readonly #accessors: EffectHost;
  readonly #fingerprints = new Map<Name, Fingerprint>();
  #css: CssValues = {};
  /** The effects of the last request, by name, as they were defined then. */
  #definitions: [string, TableEntry | null | undefined][] = [];

  /** `accessors` is the prototype of the element's own class, without what a subclass adds. */
  constructor(host: EffectHost, accessors: EffectHost) {
    this.#accessors = accessors;
    this.#host = host;
  }

  /** Whether a property holds an array or an object, which a script can edit without setting it again. */
  get isEditable(): boolean {
    return EFFECT_PROPERTIES.some((name) => typeof this.#host[name] === 'object' && this.#host[name] !== null);
  }

  /** Whether `defineEffect` has replaced a built-in effect of the last request. */
  get isRedefined(): boolean {
    return this.#definitions.some(([name, entry]) => entry && entry !== EFFECTS.get(name));
  }

  /** The resolution that is asked for, if any is. */
  get resolution(): 'natural' | 'display' | PictureError | undefined {
    return attempt(() => readResolution(this.#valueOf('resolution')));
  }

  /** The options that are passed to the effect. */
  get options(): Record<string, unknown> {
    const entries = EFFECT_OPTIONS.map((name): [string, unknown] => [name, this.#valueOf(name)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** Takes what CSS sets. Returns true if that changes the request. */
  recordCss(values: CssValues): boolean {
    if (sameValues(values, this.#css)) return false;
    this.#css = values;
    return [...CSS_NAMES, 'resolution'].map((name) => this.recordValue(name)).includes(true);
  }

  /** Records a property that has just been set. Returns true if it is one of these, and its contents have changed. */
  recordValue(name: PropertyKey): boolean {
    if (!isEffectProperty(name)) return false;
    const before = this.#fingerprints.get(name) ?? fingerprint(name, undefined);
    const now = fingerprint(name, this.#valueOf(name));
    this.#fingerprints.set(name, now);
    return !sameFingerprint(now, before);
  }

  /** The masks that a script has given as objects in a property, whether or not CSS overrides it. */
  masksIn(name: 'effect' | 'mask'): unknown[] {
    const value = name === 'effect' ? this.#host.effect : this.#valueOf(name);
    return fingerprint(name, value).inputs.filter((input) => typeof input === 'object');
  }

  /** The steps of the element's own effect while CSS overrides it, and else none. It throws as `toSteps` does. */
  overriddenSteps(): Step[] {
    return this.#css.effect === undefined ? [] : toSteps(this.#host.effect, this.options);
  }

  /** The request for the present values. Its methods read the properties, so they hold only until the next change. */
  createRequest(): EffectRequest {
    const stepsAt = (scale: number): Step[] => toSteps(this.#valueOf('effect'), this.options, scale);
    const read = (): Step[] | PictureError =>
      attempt(() => {
        const steps = stepsAt(1);
        readResolution(this.#host.resolution);
        // It would wait for its own result.
        const isOwnMask = [...this.masksIn('effect'), this.#valueOf('mask')].includes(this.#host);
        if (isOwnMask) throwInvalid('mask', 'the element itself', 'another picture');
        return steps;
      });
    const steps = read();
    const calls = attempt(() => readList(this.#valueOf('effect')));
    const names = calls instanceof PictureError ? [] : calls.map(({ name }) => name.toLowerCase());
    this.#definitions = names.map((name) => [name, EFFECTS.get(name)]);
    const isAskedFor = steps instanceof PictureError || steps.some(mayChangePixels);
    const hasOnlyRegions = !(steps instanceof PictureError) && steps.every(({ region }) => region);
    const coversPixels = ({ size, scale }: Resolution): boolean =>
      sizesBefore(stepsAt(scale), size).some(([step, before]) => !coversNothing(step, before));
    // Steps that cannot be read count as filtering, and fail in the job.
    const filtersAt = (resolution: Resolution): boolean =>
      isAskedFor && (!hasOnlyRegions || !!attempt(() => coversPixels(resolution)));
    // An array may still be edited before the update, so only a check can show that it is valid.
    let isValid = false;
    const check = (): PictureError | undefined => {
      const outcome = isValid ? undefined : read();
      if (outcome instanceof PictureError) return outcome;
      isValid = true;
      return undefined;
    };
    return { isAskedFor, filtersAt, check, stepsAt };
  }

  /** The CSS filter that stands for the effect, with its lengths scaled. Undefined where none can. */
  cssFilterAt(scale: number): string | undefined {
    const filter = attempt(() => toCssFilter(this.#valueOf('effect'), this.options, scale));
    // A list that the browser does not accept would leave the picture bare.
    return typeof filter === 'string' && CSS.supports('filter', filter) ? filter : undefined;
  }

  /** CSS wins over the element's property. Its lengths count CSS pixels, so it makes `display` the default. */
  #valueOf(name: Name): unknown {
    if ((INPUT_OPTIONS as readonly Name[]).includes(name)) return Reflect.get(this.#accessors, name, this.#host);
    const css: Partial<Record<Name, string>> = this.#css;
    const value = css[name] ?? this.#host[name];
    return name === 'resolution' && isBlank(value) && (css.effect ?? css.radius) ? 'display' : value;
  }
}
