import { create, field } from '../dom.js';
import { assetField } from '../editors/asset-field.js';
import { slider } from '../editors/slider.js';
import { GRADIENT_SHAPES } from './gradients.js';
import { MASK_MODES } from './mask.js';

const hint = (text) => create('p', { class: 'hint' }, text);

/** Makes the function that sets one key of `target`. */
const setter = (target, key, changed) => (value) => {
  target[key] = value;
  changed();
};

function gradientControls(mask, changed) {
  const values = mask[mask.shape];
  return [
    hint('Drag the handles on the picture. The mask holds for all your effects.'),
    ...GRADIENT_SHAPES[mask.shape].sliders.map((parameter) =>
      slider(parameter, values[parameter.name], setter(values, parameter.name, changed)),
    ),
  ];
}

function insideCheckbox({ radial }, changed) {
  const set = setter(radial, 'isInside', changed);
  const oninput = ({ target }) => set(target.checked);
  const checkbox = create('input', { type: 'checkbox', name: 'inside', checked: radial.isInside, oninput });
  return create('label', { class: 'check' }, checkbox, 'Put the effects inside');
}

function pictureControls(mask, changed) {
  const setMode = setter(mask, 'mode', changed);
  const modes = MASK_MODES.map((mode) => create('option', { selected: mode === mask.mode }, mode));
  const menu = create('select', { name: 'mask-mode', oninput: ({ target }) => setMode(target.value) }, ...modes);
  return [
    hint('Your effects show where the mask is opaque. For a mask in black and white, choose luminance.'),
    assetField({ label: 'Open a mask', accept: 'image/*' }, mask.picture, setter(mask, 'picture', changed)),
    create('div', { class: 'pair' }, field('mask-mode', menu)),
  ];
}

const CONTROLS = {
  none: () => [],
  linear: gradientControls,
  radial: (mask, changed) => [...gradientControls(mask, changed), insideCheckbox(mask, changed)],
  picture: pictureControls,
};

/** The controls for the mask's shape. They edit the mask in place, and then call `changed`. */
export const maskControls = (mask, changed) => CONTROLS[mask.shape](mask, changed);
