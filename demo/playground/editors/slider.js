import { create } from '../dom.js';

/** A slider and a number field for one value. `heading` is the text or the control that stands before them. */
export function slider({ name, label = name, min, max, step, unit = '' }, value, set, heading = label) {
  const range = create('input', { type: 'range', name, min, max, step, value, 'aria-label': label });
  const number = create('input', { type: 'number', name, step: 'any', value, 'aria-label': `${label}, as a number` });
  range.oninput = () => set((value = number.value = range.value));
  // A field that is empty or half typed has no value yet, so the last one stands.
  number.oninput = () => number.value && set((value = range.value = number.value));
  number.onblur = () => (number.value = value);
  return create(
    'div',
    { class: 'slider' },
    create('span', {}, heading),
    range,
    number,
    create('span', { class: 'hint' }, unit),
  );
}
