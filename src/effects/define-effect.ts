import { PictureError } from '../base/picture-error.js';
import { warnOfKeys, warnOnce } from '../base/warn.js';
import type { Definition, PixelsDefinition, PresetDefinition, ToneDefinition } from './definitions.js';
import { kernelEntry, pixelsEntry, presetEntry, toneEntry } from './families/defined.js';
import type { Entry } from './families/entry.js';
import { throwInvalid } from './parse/errors.js';
import { OPTION_NAMES } from './parse/read-options.js';
import { PIXEL_FUNCTIONS } from './pixel-functions.js';
import { DEFINED_NAMES, EFFECTS, isTaken } from './table.js';
import type { EffectDefinition } from './types.js';

/** Keys that already mean something else where parameters are passed. */
const TAKEN_KEYS = [...OPTION_NAMES, 'name', 'kernel', 'matrix', 'into', 'from', 'signal'];
/** Of several in one definition, the first counts. */
const FORMS = ['kernel', 'effect', 'tone', 'pixels'] as const;
const EXPECTED_FORMS =
  "{ effect: 'sepia(.6)' }, { tone: (level) => level }, { pixels(image) {} } or { kernel: '1 2 1' }, with any parameters";

type AllForms = EffectDefinition & PresetDefinition & ToneDefinition & PixelsDefinition;

const listeners = new Set<() => void>();

function checkParameters(parameters: Readonly<Record<string, number>>): void {
  for (const [parameter, defaultValue] of Object.entries(parameters)) {
    if (TAKEN_KEYS.includes(parameter)) {
      throwInvalid('a parameter', parameter, `a name other than ${TAKEN_KEYS.join(', ')}`);
    }
    if (!Number.isFinite(defaultValue)) throwInvalid(`the default of ${parameter}`, defaultValue, 'a number');
  }
}

function entryFor(name: string, form: (typeof FORMS)[number], definition: AllForms): Entry {
  if (form === 'kernel') return kernelEntry(name, definition.kernel);
  if (form === 'effect') return presetEntry(definition.effect);
  if (typeof definition[form] !== 'function') throwInvalid(`${form} of ${name}`, definition[form], 'a function');
  if (form === 'tone') return toneEntry(name, definition.tone.bind(definition));
  PIXEL_FUNCTIONS.set(name, definition.pixels.bind(definition));
  return pixelsEntry(name);
}

/**
 * Adds an effect, which then works wherever a built-in one does, also in elements that named it before.
 * A definition has `parameters`, and one of `effect`, `tone`, `pixels` and `kernel`.
 *
 * ```ts
 * defineEffect('vintage', { parameters: { amount: 1 }, effect: ({ amount }) => `sepia(${0.6 * amount}) grain` });
 * defineEffect('posterize', { tone: (level) => 85 * Math.round(level / 85) });
 * defineEffect('upside-down', { pixels: ({ data }) => void new Uint32Array(data.buffer).reverse() });
 * defineEffect('soften', { kernel: '1 1 1; 1 4 1; 1 1 1' });
 * ```
 *
 * It may take the name of some built-in effects, which the manual lists, and then replaces that effect.
 *
 * @throws {PictureError} `invalid-effect` where the name is taken or the definition is faulty.
 */
export function defineEffect<Parameter extends string = never>(name: string, definition: Definition<Parameter>): void {
  const key = typeof name === 'string' ? name.toLowerCase() : '';
  if (!/^[a-z][\w-]*$/.test(key)) throwInvalid('a new effect', name, 'letters, digits and hyphens');
  if (isTaken(key)) throwInvalid('a new effect', name, 'a name not already defined');
  const given = (typeof definition === 'object' && !Array.isArray(definition) ? { ...definition } : {}) as AllForms;
  const forms = FORMS.filter((form) => given[form] != null);
  if (!forms.length) {
    const found = Object.keys(given).length ? `has only ${Object.keys(given).join(', ')}` : 'has no keys of its own';
    throw new PictureError('invalid-effect', `The definition of ${key} ${found}. Use ${EXPECTED_FORMS}.`);
  }
  const parameters = { ...given.parameters };
  checkParameters(parameters);
  EFFECTS.set(key, { ...entryFor(key, forms[0], given), parameters });
  DEFINED_NAMES.push(key);
  warnOfKeys(`the definition of ${key}`, given, ['parameters', ...FORMS]);
  if (forms.length > 1) warnOnce(`The definition of ${key} has ${forms.join(' and ')}. Only ${forms[0]} counts.`);
  for (const listener of [...listeners]) listener();
}

/** Calls `listener` after each new effect, until the function that it returns is called. */
export function onEffectDefined(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
