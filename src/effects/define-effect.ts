import { convolution } from './families/kernel.js';
import { throwInvalid } from './parse/errors.js';
import { OPTION_NAMES } from './parse/read-options.js';
import { readGrid } from './parse/read-rows.js';
import { EFFECTS, isTaken } from './table.js';
import type { EffectDefinition } from './types.js';

/** Keys that already mean something else where parameters are passed. */
const RESERVED = [...OPTION_NAMES, 'name', 'kernel', 'matrix', 'into', 'from', 'signal'];

const listeners = new Set<() => void>();

/**
 * Adds a convolution, which then works wherever a built-in effect does, also in elements that named
 * it before. It may take the name of `progressive-blur`, `smooth`, `drop-shadow`, `outline`, `threshold`,
 * `adaptive-threshold`, `gamma`, `curves`, `gradient-map` or `lut`, and then replaces that effect.
 *
 * ```ts
 * defineEffect('soften', { parameters: { amount: 4 }, kernel: ({ amount }) => [[1, 1, 1], [1, amount, 1], [1, 1, 1]] });
 * ```
 *
 * @throws {PictureError} `invalid-effect` where the name is taken or the definition is faulty.
 */
export function defineEffect<Parameter extends string = never>(
  name: string,
  definition: EffectDefinition<Parameter>,
): void {
  const key = typeof name === 'string' ? name.toLowerCase() : '';
  if (!/^[a-z][\w-]*$/.test(key)) throwInvalid('a new effect', name, 'letters, digits and hyphens');
  if (isTaken(key)) throwInvalid('a new effect', name, 'a name not already defined');
  const { parameters, kernel } = { ...definition } as EffectDefinition;
  for (const [parameter, defaultValue] of Object.entries(parameters ?? {})) {
    if (RESERVED.includes(parameter)) {
      throwInvalid('a parameter', parameter, `a name other than ${RESERVED.join(', ')}`);
    }
    if (!Number.isFinite(defaultValue)) throwInvalid(`the default of ${parameter}`, defaultValue, 'a number');
  }
  // Fixed weights are read now, so that a mistake in them throws here and not at first use.
  if (typeof kernel !== 'function') readGrid('kernel', kernel);
  EFFECTS.set(key, convolution({ parameters: { ...parameters }, kernel }));
  for (const listener of [...listeners]) listener();
}

/** Calls `listener` after each new effect, until the function that it returns is called. */
export function onEffectDefined(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
