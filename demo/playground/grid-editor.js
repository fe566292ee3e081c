import { KERNEL_SIDES } from './catalogue.js';
import { create, field } from './dom.js';
import { gridText, toRows } from './settings.js';

/** Keeps the weights around the anchor where they are, and fills new cells with 0. */
function resize(rows, side) {
  const [top, left] = [rows.length, rows[0].length].map((length) => (length >> 1) - (side >> 1));
  return Array.from({ length: side }, (_, y) =>
    Array.from({ length: side }, (_, x) => rows[y + top]?.[x + left] ?? '0'),
  );
}

/** A menu with a blank entry, which is shown while none of the others is true. */
function menu(name, blank, entries, choose) {
  const options = entries.map(([text, value]) => new Option(text, value));
  return create(
    'select',
    { name, onchange: ({ target }) => choose(target.value) },
    create('option', { value: '', hidden: true }, blank),
    ...options,
  );
}

/** The cells of a kernel or a colour matrix, with presets. It edits `step.rows`. */
export function gridEditor(step, { name, presets }, changed) {
  const cells = create('div', { class: `cells ${name}`, role: 'group', 'aria-label': name });
  const preset = menu('preset', 'Your own', Object.entries(presets), (text) => replace(toRows(text)));
  const sides = KERNEL_SIDES.map((side) => [`${side} × ${side}`, side]);
  const size = menu('side', 'Other', sides, (side) => replace(resize(step.rows, Number(side))));

  function showMenus() {
    const { rows } = step;
    preset.value = Object.values(presets).includes(gridText(rows)) ? gridText(rows) : '';
    size.value = rows.length === rows[0].length && KERNEL_SIDES.includes(rows.length) ? rows.length : '';
  }

  function cell(row, y, x) {
    const oninput = ({ target }) => {
      row[x] = target.value;
      showMenus();
      changed();
    };
    // A text field, so that fractions such as 1/9 can be typed.
    return create('input', {
      value: row[x],
      'aria-label': `Row ${y + 1}, column ${x + 1}`,
      autocomplete: 'off',
      oninput,
    });
  }

  function show() {
    cells.style.setProperty('--columns', step.rows[0].length);
    cells.replaceChildren(...step.rows.flatMap((row, y) => row.map((_, x) => cell(row, y, x))));
    showMenus();
  }

  function replace(rows) {
    step.rows = rows;
    show();
    changed();
  }

  show();
  return [
    create('div', { class: 'pair' }, field('preset', preset), ...(name === 'kernel' ? [field('size', size)] : [])),
    cells,
  ];
}
