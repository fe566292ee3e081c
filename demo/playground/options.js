import { KEYWORDS } from './catalogue.js';
import { byId, create, field } from './dom.js';

/** Shows the options that apply to every effect, and edits them in place. */
export function editOptions(options, changed) {
  const oninput = ({ target }) => {
    options[target.name] = target.value;
    changed();
  };
  const menus = Object.entries(KEYWORDS).map(([name, words]) => {
    const entries = words.map((word) => create('option', { selected: word === options[name] }, word));
    return field(name, create('select', { name, oninput }, ...entries));
  });
  const region = create('input', {
    name: 'region',
    value: options.region,
    placeholder: '25% 25% 50% 50%',
    autocomplete: 'off',
    oninput,
  });
  byId('options').replaceChildren(...menus, field('region: x y width height', region));
  if (['region', ...Object.keys(KEYWORDS)].some((name) => options[name])) byId('more').open = true;
}
