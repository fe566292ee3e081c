import { readMask } from '../parse/read-mask.js';
import { readMaskOptions } from '../parse/read-options.js';
import type { Family } from './entry.js';

/** The σ of the Gaussian that has a box's variance. The outermost taps of a fractional radius weigh that fraction. */
function sigmaOfBox(radius: number): number {
  const whole = Math.floor(radius);
  const squares = (whole * (whole + 1) * (2 * whole + 1)) / 3 + 2 * (radius - whole) * (whole + 1) ** 2;
  return Math.sqrt(squares / (2 * radius + 1));
}

export const BLURS: Family = {
  blur: {
    parameters: { radius: 1 },
    operation: ({ radius }) => ({ kind: 'box', radius }),
    css: ({ radius }) => `blur(${sigmaOfBox(radius)}px)`,
  },
  'gaussian-blur': {
    parameters: { radius: 1 },
    operation: ({ radius }) => ({ kind: 'gaussian', sigma: radius }),
    css: ({ radius }) => `blur(${radius}px)`,
  },
  'motion-blur': {
    parameters: { radius: 5, angle: 0 },
    operation: ({ radius, angle }) => ({ kind: 'line', radius, degrees: angle % 360 }),
  },
  'lens-blur': { parameters: { radius: 5 }, operation: ({ radius }) => ({ kind: 'disc', radius }) },
};

/** Blurs whose strength varies over the picture: with a mask, or with the picture's own detail. */
export const VARYING_BLURS: Family = {
  'progressive-blur': {
    parameters: { radius: 16 },
    operation: ({ radius }, { options, lookupOption }) => ({
      kind: 'progressive',
      sigma: radius,
      // White gives the same strengths by alpha and by luminance.
      mask: options.mask ?? readMask('linear-gradient(transparent, white)', readMaskOptions(lookupOption), 1),
    }),
  },
  'background-blur': {
    parameters: { radius: 12 },
    operation: ({ radius }, { options }) => ({ kind: options.mask ? 'weighted-gaussian' : 'gaussian', sigma: radius }),
    css: ({ radius }) => `blur(${radius}px)`,
  },
  smooth: {
    parameters: { radius: 4, threshold: 20 },
    operation: ({ radius, threshold }) => ({ kind: 'guided', radius, threshold }),
  },
};
