import { create } from '../dom.js';

/** A menu with a blank entry, which is shown while none of the others is true. */
export function menu(name, blank, entries, choose) {
  const options = entries.map(([text, value]) => new Option(text, value));
  return create(
    'select',
    { name, onchange: ({ target }) => choose(target.value) },
    create('option', { value: '', hidden: true }, blank),
    ...options,
  );
}

/** A menu of `presets` by name. `choose` gets a copy of one, and `show(value)` selects the one with the same text. */
export function presetMenu(presets, toText, choose) {
  const names = Object.keys(presets);
  const entries = names.map((name) => [name, name]);
  const element = menu('preset', 'Your own', entries, (name) => choose(structuredClone(presets[name])));
  const show = (value) => (element.value = names.find((name) => toText(presets[name]) === toText(value)) ?? '');
  return { element, show };
}
