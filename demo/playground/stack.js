import { EFFECTS, MOST_EFFECTS } from './catalogue.js';
import { byId, create, tool } from './dom.js';
import { stepControls } from './editors/step-controls.js';
import { newStep, stepText, suggestedStep } from './settings.js';

/** The list of effects. One is selected, and that is the one which a thumbnail replaces. */
export class Stack {
  #list = byId('stack');
  #settings;
  #selected = 0;
  #lengthScale = 1;
  #changed;
  #onSelect;

  constructor({ changed, onSelect }) {
    this.#changed = changed;
    this.#onSelect = onSelect;
  }

  /** Shows these settings, and from then on edits them in place. */
  edit(settings) {
    this.#settings = settings;
    this.#suggestValues();
    this.#show(settings.steps.length - 1);
  }

  /** Fits the sliders, and the values that nobody has chosen, to a picture of another size. */
  setLengthScale(lengthScale) {
    if (lengthScale === this.#lengthScale) return;
    this.#lengthScale = lengthScale;
    const text = () => this.#settings.steps.map((step) => stepText(step)).join();
    const before = text();
    this.#suggestValues();
    this.#show(this.#selected);
    if (text() !== before) this.#changed();
  }

  add() {
    // A place that is still empty serves as the new one.
    const empty = this.#settings.steps.findIndex(({ name }) => name === 'none');
    this.#show(empty < 0 ? this.#settings.steps.push(newStep('none')) - 1 : empty);
  }

  replaceSelected(name) {
    this.#settings.steps[this.#selected] = suggestedStep(name, this.#lengthScale);
    this.#show(this.#selected);
    this.#changed();
  }

  /** Gives a colour table to a `lut` of the list, or else to a new one. False if there is no room for that. */
  useTable(table) {
    const index = this.#placeForTable();
    if (index >= MOST_EFFECTS) return false;
    const { steps } = this.#settings;
    steps[index] = { ...(steps[index]?.table ? steps[index] : newStep('lut')), table, isSuggested: false };
    this.#show(index);
    this.#changed();
    return true;
  }

  /** A new `lut` replaces the selected effect only if that loses no setting which was chosen. */
  #placeForTable() {
    const { steps } = this.#settings;
    const selected = steps[this.#selected];
    if (selected.table) return this.#selected;
    const first = steps.findIndex(({ table }) => table);
    if (first >= 0) return first;
    return selected.isSuggested || selected.name === 'none' ? this.#selected : steps.length;
  }

  #suggestValues() {
    for (const step of this.#settings.steps) {
      if (step.isSuggested && step.values) step.values = newStep(step.name, this.#lengthScale).values;
    }
  }

  #move(index, by, action) {
    const { steps } = this.#settings;
    steps.splice(index + by, 0, ...steps.splice(index, 1));
    this.#finish(index + by, action);
  }

  #remove(index) {
    this.#settings.steps.splice(index, 1);
    this.#finish(index, 'select');
  }

  /** The cards are made anew, so the focus has to be put back. */
  #finish(index, action) {
    this.#show(index);
    const card = this.#list.children[this.#selected];
    (card.querySelector(`[name="${action}"]:enabled`) ?? card.querySelector('button')).focus();
    this.#changed();
  }

  #show(selected) {
    const { steps } = this.#settings;
    if (!steps.length) steps.push(newStep('none'));
    this.#list.replaceChildren(...steps.map((step, index) => this.#card(step, index)));
    byId('add').disabled = steps.length >= MOST_EFFECTS;
    this.#select(Math.max(0, Math.min(selected, steps.length - 1)));
  }

  #select(selected) {
    const { steps } = this.#settings;
    this.#selected = selected;
    [...this.#list.children].forEach((card, index) => card.setAttribute('aria-current', index === selected));
    this.#onSelect(steps[selected].name, steps.length > 1 ? selected + 1 : undefined);
  }

  #card(step, index) {
    const { steps, options } = this.#settings;
    const select = () => this.#select(index);
    const header = create(
      'div',
      { class: 'heading' },
      create('button', { type: 'button', name: 'select', onclick: select }, create('b', {}, index + 1), ' ', step.name),
      tool('up', `Move ${step.name} up`, index === 0, () => this.#move(index, -1, 'up')),
      tool('down', `Move ${step.name} down`, index === steps.length - 1, () => this.#move(index, 1, 'down')),
      tool('remove', `Remove ${step.name}`, steps.length === 1 && step.name === 'none', () => this.#remove(index)),
    );
    const about = create('p', { class: 'hint' }, EFFECTS.get(step.name).about);
    const controls = stepControls(step, options, this.#lengthScale, () => {
      select();
      this.#changed();
    });
    const group = create('div', { role: 'group', 'aria-label': step.name }, header, about, ...controls);
    // Focus alone selects nothing, or tabbing back to the thumbnails would always end on the first card.
    return create('li', { onpointerdown: select }, group);
  }
}
