import { GRADIENTS, MOST_STOPS } from '../catalogue.js';
import { create, field, tool } from '../dom.js';
import { stopsText } from '../settings.js';
import { colourPicker } from './colour-editor.js';
import { presetMenu } from './menu.js';
import { slider } from './slider.js';

/** Puts a stop in the middle of the widest gap, and gives its index. */
function addStop(stops) {
  stops.sort((a, b) => a.place - b.place);
  const gaps = stops.slice(1).map(({ place }, index) => place - stops[index].place);
  const index = gaps.indexOf(Math.max(...gaps));
  const place = String(Math.round(Number(stops[index].place) + gaps[index] / 2));
  stops.splice(index + 1, 0, { colour: '#808080', place });
  return index + 1;
}

/** The colours of a gradient and their places, with presets. It edits `step.stops`. */
export function stopsEditor(step, changed) {
  const preview = create('div', { class: 'gradient' });
  const list = create('div');
  const presets = presetMenu(GRADIENTS, stopsText, (stops) => {
    step.stops = stops;
    rebuild();
  });
  const add = create('button', { type: 'button', name: 'add-colour' }, 'Add a colour');
  add.onclick = () => rebuild(addStop(step.stops));

  function showGradient() {
    preview.style.backgroundImage = `linear-gradient(to right, ${stopsText(step.stops)})`;
    presets.show(step.stops);
  }

  function edited() {
    showGradient();
    changed();
  }

  function row(stop, index) {
    const label = `colour ${index + 1}`;
    const parameter = { name: 'place', label: `Place of ${label}`, min: 0, max: 100, step: 1, unit: '%' };
    const setPlace = (place) => {
      stop.place = place;
      edited();
    };
    const remove = () => {
      step.stops.splice(index, 1);
      rebuild(Math.max(0, index - 1));
    };
    return create(
      'div',
      { class: 'stop' },
      slider(parameter, stop.place, setPlace, colourPicker(stop, label, edited)),
      tool('remove', `Remove ${label}`, step.stops.length <= 2, remove),
    );
  }

  function showRows() {
    list.replaceChildren(...step.stops.map(row));
    add.disabled = step.stops.length >= MOST_STOPS;
  }

  /** The rows are made anew, so the focus has to be put back: on the row with the index `focused`, if given. */
  function rebuild(focused) {
    showRows();
    list.children[focused]?.querySelector('input').focus();
    edited();
  }

  showRows();
  showGradient();
  return [create('div', { class: 'pair' }, field('preset', presets.element), add), preview, list];
}
