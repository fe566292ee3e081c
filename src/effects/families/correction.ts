// Effects that measure the picture, and correct its levels by what they find.

import { throwInvalid } from '../parse/errors.js';
import type { Family, TableEntry } from './entry.js';

function stretch(name: string, isPerColour: boolean): TableEntry {
  return {
    parameters: { clip: 0.005 },
    rules: { clip: { min: 0 } },
    operation({ clip }, { lookup }) {
      if (clip >= 0.5) throwInvalid(`clip of ${name}`, lookup('clip'), 'less than 50%');
      return { kind: 'levels', clip, isPerColour, light: 'srgb' };
    },
  };
}

export const CORRECTIONS: Family = {
  'auto-levels': stretch('auto-levels', false),
  'auto-color': stretch('auto-color', true),
  'even-light': {
    parameters: { radius: '6%' },
    operation: ({ radius }) => ({ kind: 'even-light', radius: Math.round(radius), light: 'srgb' }),
  },
};
