import { DIRECTIONS, EFFECTS, KERNEL_OPTIONS, parametersOf } from '../catalogue.js';
import { create, field } from '../dom.js';
import { assetField } from './asset-field.js';
import { colourEditor } from './colour-editor.js';
import { curveEditor } from './curve-editor.js';
import { gridEditor } from './grid-editor.js';
import { slider } from './slider.js';
import { stopsEditor } from './stops-editor.js';

function kernelOption(name, options, changed) {
  const oninput = ({ target }) => {
    options[name] = target.value;
    for (const twin of document.getElementsByName(name)) if (twin !== target) twin.value = target.value;
    changed();
  };
  const placeholder = name === 'divisor' ? 'the sum' : '0';
  return field(name, create('input', { name, value: options[name], placeholder, autocomplete: 'off', oninput }));
}

function gridControls(step, grid, options, changed) {
  const controls = gridEditor(step, grid, changed);
  if (grid.name !== 'kernel') return controls;
  return [
    ...controls,
    create('div', { class: 'pair' }, ...KERNEL_OPTIONS.map((name) => kernelOption(name, options, changed))),
  ];
}

const PICKERS = {
  table: { label: 'Open a .cube file', accept: '.cube' },
  image: { label: 'Open a picture to lay over', accept: 'image/*' },
};

function fileField(step, key, changed) {
  return assetField(PICKERS[key], step[key], (asset) => {
    step[key] = asset;
    changed();
  });
}

function directionField(step, changed) {
  const onchange = ({ target }) => {
    step.direction = target.value;
    changed();
  };
  const entries = DIRECTIONS.map((word) => create('option', { selected: word === step.direction }, word));
  return field('direction', create('select', { name: 'direction', onchange }, ...entries));
}

/** A control for each parameter of a step. They edit the step and `options` in place, and then call `changed`. */
export function stepControls(step, options, lengthScale, changed) {
  function edited() {
    step.isSuggested = false;
    changed();
  }

  const { grid } = EFFECTS.get(step.name);
  if (grid) return gridControls(step, grid, options, edited);
  if (step.points) return curveEditor(step, edited);
  if (step.stops) return stopsEditor(step, edited);
  const sliders = parametersOf(step.name, lengthScale).map((parameter, index) =>
    slider(parameter, step.values[index], (value) => {
      step.values[index] = value;
      edited();
    }),
  );
  if (step.table) return [fileField(step, 'table', edited), ...sliders];
  if (step.image) return [fileField(step, 'image', edited), ...sliders];
  if (step.direction) return [directionField(step, edited)];
  if (step.colour) return [...sliders, ...colourEditor(step, edited)];
  return sliders;
}
