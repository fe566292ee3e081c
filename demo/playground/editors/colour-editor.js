import { withOpacity } from '../colour.js';
import { create } from '../dom.js';
import { slider } from './slider.js';

const OPACITY = { name: 'opacity', min: 0, max: 100, step: 1, unit: '%' };

const withoutAlpha = (colour) => colour.slice(0, 7);
const alphaDigits = (colour) => colour.slice(7);

/** The browser's colour picker. It edits `owner.colour`, and leaves its alpha alone. */
export function colourPicker(owner, label, changed) {
  const oninput = ({ target }) => {
    owner.colour = target.value + alphaDigits(owner.colour);
    changed();
  };
  return create('input', {
    type: 'color',
    name: 'colour',
    value: withoutAlpha(owner.colour),
    'aria-label': label,
    oninput,
  });
}

/** A picker and an opacity for `step.colour`. */
export function colourEditor(step, changed) {
  const percent = Math.round(parseInt(alphaDigits(step.colour) || 'ff', 16) / 2.55);
  return [
    create('div', { class: 'slider' }, create('span', {}, 'colour'), colourPicker(step, 'colour', changed)),
    slider(OPACITY, percent, (value) => {
      step.colour = withOpacity(withoutAlpha(step.colour), value / 100);
      changed();
    }),
  ];
}
