// The kinds of effect in the simulation. Each is a real request, from the real parser.
import { requestEffect } from './lifecycle.mjs';

const VALUES = {
  none: () => ({}),
  valid: () => ({ effect: 'blur' }),
  invalid: () => ({ effect: 'blur(-1)' }),
  /** Invalid until `defineEffect`. */
  'not-defined': () => ({ effect: 'glow' }),
  /** The simulated worker fails on it. */
  failing: () => ({ effect: 'median' }),
  /** Its region misses the picture. */
  missing: () => ({ effect: 'invert', region: '5000 5000 9 9' }),
  masked: () => ({ effect: 'invert', mask: 'url(mask.png)' }),
  /** Its mask cannot be downloaded. */
  'mask-lost': () => ({ effect: 'invert', mask: 'url(lost.png)' }),
  /** Its mask is a script's canvas. */
  drawn: (mask) => ({ effect: [{ name: 'invert', mask }] }),
};

export function makeEffect(kind, name = kind, resolution = 'natural', canvas = undefined) {
  const request = requestEffect({ ...VALUES[kind](canvas), resolution });
  return { ...request, kind, name, isAskedFor: kind !== 'none', hasCssForm: kind === 'none' || kind === 'valid' };
}
