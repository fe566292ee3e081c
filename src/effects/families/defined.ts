// The table's entries for the forms of `defineEffect`.

import { classNameOf } from '../../base/class-name.js';
import type { PresetDefinition, ToneDefinition } from '../definitions.js';
import { inEffect, refusePromise } from '../own-errors.js';
import { copyValue } from '../parse/copy-value.js';
import { throwInvalid } from '../parse/errors.js';
import { readList } from '../parse/read-list.js';
import { readGrid } from '../parse/read-rows.js';
import type { EffectDefinition } from '../types.js';
import type { PresetEntry, TableEntry } from './entry.js';
import { convolution } from './kernel.js';
import { byLevel } from './tone.js';

const atOnce = <Value>(form: string, result: Value): Value =>
  refusePromise(result, `Give the ${form} at once: only pixels may wait.`);

export function kernelEntry(name: string, kernel: EffectDefinition['kernel']): TableEntry {
  // Fixed weights are read now, so that a mistake in them throws here and not at first use.
  if (typeof kernel !== 'function') readGrid('kernel', kernel);
  const entry = convolution({
    kernel: typeof kernel === 'function' ? (values) => atOnce('kernel', kernel(values)) : kernel,
  });
  return { callsPage: true, operation: (...given) => inEffect(name, () => entry.operation(...given)) };
}

export function presetEntry(effect: PresetDefinition['effect']): PresetEntry {
  if (typeof effect !== 'function') {
    // Its names are looked up at each use, as they may be defined later.
    readList(effect);
    const list = copyValue('effect', effect);
    return { list: () => list };
  }
  return {
    callsPage: true,
    list: (values) =>
      atOnce('list', effect(values)) ??
      throwInvalid('its result', 'nothing', 'a list such as "blur(2) sepia", or "none"'),
  };
}

export function toneEntry(name: string, tone: ToneDefinition['tone']): TableEntry {
  const checked = (level: number, values: Record<string, number>): number => {
    const result: unknown = atOnce('level', tone(level, values));
    if (typeof result === 'number' && !Number.isNaN(result)) return result;
    return throwInvalid(
      `its result for level ${level}`,
      typeof result === 'number' ? result : classNameOf(result),
      'a number',
    );
  };
  return { callsPage: true, operation: (values) => inEffect(name, () => byLevel((level) => checked(level, values))) };
}

export function pixelsEntry(name: string): TableEntry {
  return { operation: (parameters) => ({ kind: 'function', call: { name, parameters }, light: 'srgb' }) };
}
