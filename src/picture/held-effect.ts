import type { Size } from '../base/pixels.js';
import { copyValue } from '../effects/parse/copy-value.js';
import { parseList, toSteps } from '../effects/to-steps.js';
import { type InputKey, inputsOf } from '../engine/step-inputs.js';
import type { Step } from '../engine/step.js';

/** An effect as it was at a call, before the picture's size is known. */
export interface HeldEffect {
  readonly inputs: InputKey[];
  readonly stepsFor: (size: Size) => Step[];
}

/** Reads an effect now, and throws for a mistake in it. What the caller changes afterwards does not count. */
export function holdEffect(effect: unknown, options: Record<string, unknown>): HeldEffect {
  const { steps, needsSize } = parseList(effect, options);
  const inputs = inputsOf(steps);
  if (!needsSize) return { inputs, stepsFor: () => steps };
  const list = copyValue('effect', effect);
  const copied = copyValue('options', options) as typeof options;
  return { inputs, stepsFor: (size) => toSteps(list, copied, 1, size) };
}
