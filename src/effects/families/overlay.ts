import type { Input } from '../../engine/input.js';
import { BLEND_MODES } from '../../engine/step.js';
import { readAddress } from '../parse/css-text.js';
import { throwInvalid } from '../parse/errors.js';
import { readKeyword } from '../parse/read-options.js';
import { type Family, NOT_NEGATIVE } from './entry.js';

function readImage(value: unknown = ''): Input {
  if (typeof value === 'object') return { is: 'given', value };
  const subject = 'image of overlay';
  const address = typeof value === 'string' && readAddress(subject, value.trim());
  return address ? { is: 'address', address } : throwInvalid(subject, value, 'url(), or from script a picture');
}

export const OVERLAYS: Family = {
  overlay: {
    word: { key: 'image', shownAs: 'url()' },
    keys: ['fit', 'blend'],
    parameters: { amount: 1 },
    rules: NOT_NEGATIVE,
    operation: ({ amount }, { lookup, options }) => ({
      kind: 'overlay',
      image: readImage(lookup('image')),
      amount: Math.min(amount, 1),
      fit: readKeyword('fit of overlay', lookup('fit'), ['contain', 'cover', 'fill']),
      blend: readKeyword('blend of overlay', lookup('blend'), BLEND_MODES),
      scalingLight: options.light,
      light: 'srgb',
    }),
  },
};
