import type { Input } from './input.js';
import type { Step } from './step.js';

export type InputRole = 'mask' | 'table';

/** The same steps, with each of their inputs replaced. */
export function mapInputs(steps: readonly Step[], replace: (input: Input, role: InputRole) => Input): Step[] {
  return steps.map((original) => {
    const step = { ...original };
    if (step.mask?.shape === 'picture') step.mask = { ...step.mask, input: replace(step.mask.input, 'mask') };
    if ('input' in step) step.input = replace(step.input, 'table');
    return step;
  });
}
