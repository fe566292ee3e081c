import { classNameOf } from '../base/class-name.js';
import type { Input } from './input.js';
import type { Step } from './step.js';

export type InputRole = 'mask' | 'table' | 'image';

/** The same steps, with each of their inputs replaced. */
export function mapInputs(
  steps: readonly Step[],
  replace: (input: Input, role: InputRole, stepIndex: number) => Input,
): Step[] {
  return steps.map((original, index) => {
    const step = { ...original };
    if (step.mask?.shape === 'picture') step.mask = { ...step.mask, input: replace(step.mask.input, 'mask', index) };
    if ('input' in step) step.input = replace(step.input, 'table', index);
    if ('image' in step) step.image = replace(step.image, 'image', index);
    return step;
  });
}

/** Names the picture of a mask or an overlay, or a colour table: by its address as it is written, or by the value that a script gave. */
export interface InputKey {
  readonly role: InputRole;
  readonly isAddress: boolean;
  readonly value: unknown;
}

export function keyOf(input: Input, role: InputRole): InputKey {
  const { address, value } = input as { address?: string; value?: unknown };
  const written = classNameOf(value) === 'URL' ? String(value) : address;
  return { role, isAddress: written !== undefined, value: written ?? value };
}

/** The keys of all that some steps name. */
export function inputsOf(steps: readonly Step[]): InputKey[] {
  const keys: InputKey[] = [];
  mapInputs(steps, (input, role) => {
    keys.push(keyOf(input, role));
    return input;
  });
  return keys;
}
