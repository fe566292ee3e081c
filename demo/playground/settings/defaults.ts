// What settings, steps and areas start as.
import { CUT_OUT } from './assets.js';
import { effectOf } from './catalogue.js';
import { MASK_MODES } from './options.js';
import { fitParameter } from './parameters.js';
import type { Area, Saving, Settings, Step } from './types.js';

export const EVERYWHERE: Area = {
  shape: 'none',
  region: ['35', '30', '30', '40'],
  linear: { angle: '180', start: '30', end: '80', aside: 0 },
  radial: { x: '55', y: '55', across: '35', down: '40', inner: '45', isInside: false },
  picture: CUT_OUT,
  mode: MASK_MODES[0],
};

/** Its linear mask is the one that `progressive-blur` has when it is given none. */
const TOP_TO_BOTTOM: Area = { ...EVERYWHERE, linear: { angle: '180', start: '0', end: '100', aside: 0 } };

export const FULL_PNG: Saving = { format: 'png', quality: '', maxSide: '', maxKilobytes: '' };

export function newStep(name: string, lengthScale = 1): Step {
  const { parameters, choices, extras, unit } = effectOf({ name });
  return {
    name,
    values: parameters.map((parameter) => String(fitParameter(parameter, unit, lengthScale).start)),
    unit,
    words: Object.fromEntries(choices.map(({ name, words }) => [name, words[0]])),
    area: name === 'progressive-blur' ? TOP_TO_BOTTOM : EVERYWHERE,
    isSuggested: false,
    ...extras,
  };
}

export function suggestedStep(name: string, lengthScale = 1): Step {
  return { ...newStep(name, lengthScale), isSuggested: true };
}

/** Fits the values that nobody has chosen to a picture with that scale. Gives the same settings if they fit. */
export function withSuggestions(settings: Settings, lengthScale: number): Settings {
  const steps = settings.steps.map((step) => {
    const { values } = step.isSuggested ? newStep(step.name, lengthScale) : step;
    return values.join() === step.values.join() ? step : { ...step, values };
  });
  return steps.every((step, index) => step === settings.steps[index]) ? settings : { ...settings, steps };
}

export const DEFAULT_SETTINGS: Settings = {
  steps: [suggestedStep('gaussian-blur')],
  options: {},
  mask: EVERYWHERE,
  saving: FULL_PNG,
  caption: null,
  sample: 'harbour',
};
