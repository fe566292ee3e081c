import { KERNEL_SIDES } from '../catalogue.js';
import { create, field } from '../dom.js';
import { gridText, toRows } from '../settings.js';
import { menu, presetMenu } from './menu.js';

/** Keeps the weights around the anchor where they are, and fills new cells with 0. */
function resize(rows, side) {
  const [top, left] = [rows.length, rows[0].length].map((length) => (length >> 1) - (side >> 1));
  return Array.from({ length: side }, (_, y) =>
    Array.from({ length: side }, (_, x) => rows[y + top]?.[x + left] ?? '0'),
  );
}

/** The cells of a kernel or a colour matrix, with presets. It edits `step.rows`. */
export function gridEditor(step, { name, presets }, changed) {
  const cells = create('div', { class: `cells ${name}`, role: 'group', 'aria-label': name });
  const preset = presetMenu(presets, String, (text) => replace(toRows(text)));
  const sides = KERNEL_SIDES.map((side) => [`${side} × ${side}`, side]);
  const size = menu('side', 'Other', sides, (side) => replace(resize(step.rows, Number(side))));

  function showMenus() {
    const { rows } = step;
    preset.show(gridText(rows));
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
    create(
      'div',
      { class: 'pair' },
      field('preset', preset.element),
      ...(name === 'kernel' ? [field('size', size)] : []),
    ),
    cells,
  ];
}
