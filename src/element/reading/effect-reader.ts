import { attempt } from '../../base/failure.js';
import { PictureError } from '../../base/picture-error.js';
import { copyValue, sameFields } from '../../effects/parse/copy-value.js';
import { throwInvalid } from '../../effects/parse/errors.js';
import { isBlank } from '../../effects/parse/read-number.js';
import { DEFINED_NAMES } from '../../effects/table.js';
import { type EffectRequest, NO_EFFECT, requestEffect } from '../../lifecycle/effect-request.js';
import type { EffectReading, InputSetting } from '../../lifecycle/events.js';
import { type CssValues, INITIAL_STATE } from '../../lifecycle/state.js';
import { EFFECT_PROPERTIES, type EffectProperty, INPUT_PROPERTIES } from '../properties.js';

export type EffectHost = Record<EffectProperty, unknown>;

/** The properties that have a value. */
type Values = Partial<EffectHost>;

/** What a read gives, or nothing where it throws. A mistake in a value is reported by the request. */
function orNothing<Item>(read: () => readonly Item[]): readonly Item[] {
  const items = attempt(read);
  return items instanceof PictureError ? [] : items;
}

/** The pictures that a script has given as objects under these keys, in the entries of an effect. */
function picturesIn(effect: unknown, keys = ['mask', 'image']): readonly unknown[] {
  if (typeof effect !== 'object') return [];
  const valuesOf = (entry: unknown): unknown[] => keys.map((key) => (entry as Record<string, unknown> | null)?.[key]);
  const values = orNothing(() => [effect].flat().flatMap(valuesOf));
  return values.filter((value) => value instanceof Object || typeof value === 'object');
}

/** CSS wins over the properties. Its lengths count CSS pixels, so it makes `display` the default. */
function withCss(own: Values, css: CssValues): Values {
  const setsDefault = (css.effect ?? css.radius) && isBlank(own.resolution);
  return { ...own, ...css, ...(setsDefault && { resolution: 'display' }) };
}

/** Reads the properties on which the result depends, besides the source, and makes a request of them. */
export class EffectReader {
  readonly #host: EffectHost;
  readonly #accessors: EffectHost;
  /** The last reading, and what it was made from. */
  #last: EffectReading = { effect: NO_EFFECT, named: INITIAL_STATE.inputs.named };
  #own: Values = {};
  #css = INITIAL_STATE.css.values;
  /** How many effects had been defined by then. */
  #definedCount = DEFINED_NAMES.length;

  /** `accessors` is the prototype of the element's own class, without what a subclass adds. */
  constructor(host: EffectHost, accessors: EffectHost) {
    this.#host = host;
    this.#accessors = accessors;
  }

  /** A valid effect is parsed again only if a value, or the meaning of a name, has changed since the last call. */
  read(css: CssValues): EffectReading {
    const own = this.#copyProperties();
    let { effect } = this.#last;
    // An invalid one may have become valid, as through `defineEffect`.
    const { error, names } = effect;
    const newNames = DEFINED_NAMES.slice(this.#definedCount);
    const isOutdated = !!error || newNames.some((name) => names === 'any' || names.has(name));
    this.#definedCount = DEFINED_NAMES.length;
    const hasSameInput = css === this.#css && sameFields(own, this.#own);
    if (hasSameInput && !isOutdated) return this.#last;

    const values = withCss(own, css);
    const isChanged = !sameFields(values, withCss(this.#own, this.#css));
    const masks = [own.mask, ...picturesIn(own.effect, ['mask'])].filter(Boolean);
    if (isChanged || isOutdated) {
      const parsed = this.#parse(values, [own.mask, ...picturesIn(own.effect)]);
      // One that stays invalid brings no second error, unless a new definition has changed the reason.
      const isSameError = error && parsed.error && (!newNames.length || error.message === parsed.error.message);
      if (isChanged || !isSameError) effect = parsed;
    }
    if (hasSameInput && effect === this.#last.effect) return this.#last;

    // A script's mask can be read only now, though its effect may be missing, invalid or overridden by CSS.
    // Masks are parsed as part of a step, and any effect will do for that.
    const isNamed = (mask: unknown): boolean =>
      effect.inputs.some(({ role, value }) => role === 'mask' && value === mask);
    const forLater = masks.filter((mask) => !isNamed(mask)).map((mask): Values => ({ effect: 'invert', mask }));
    if (css.effect) forLater.push(own);
    const named = [effect, ...forLater.map(requestEffect)].flatMap(({ inputs }) => inputs);
    this.#own = own;
    this.#css = css;
    return (this.#last = { effect, named: named.filter(({ value }) => value !== this.#host) });
  }

  /** Call this after `read`, for the property that has just been set. */
  settingOf(name: PropertyKey): InputSetting | undefined {
    const { effect, mask } = this.#own;
    if (name === 'effect') return { pictures: picturesIn(effect), isArray: typeof effect === 'object' };
    if (name === 'mask') return { pictures: picturesIn({ mask }), isArray: false };
    return name === 'table' ? { pictures: [], isArray: false } : undefined;
  }

  #copyProperties(): Values {
    const own: Values = {};
    for (const name of EFFECT_PROPERTIES as EffectProperty[]) {
      const value = INPUT_PROPERTIES.includes(name) ? Reflect.get(this.#accessors, name, this.#host) : this.#host[name];
      if (value !== undefined) own[name] = copyValue(name, value);
    }
    return own;
  }

  #parse(values: Values, pictures: unknown[]): EffectRequest {
    const effect = requestEffect(values);
    if (effect.error || !pictures.includes(this.#host)) return effect;
    // It would wait for its own result.
    return {
      ...NO_EFFECT,
      error: attempt(() => throwInvalid('a mask or an overlay', 'the element itself', 'another picture')),
    };
  }
}
