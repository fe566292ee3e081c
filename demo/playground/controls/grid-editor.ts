import { html, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { gridText } from '../settings/attributes.js';
import { readCell } from '../settings/numbers.js';
import { KERNEL_SIDES } from '../settings/options.js';
import { KERNELS, MATRICES } from '../settings/presets.js';
import type { Rows } from '../settings/types.js';
import { type Entry, field, menu, presetMenu, type Setter } from './basics.js';
import { numberField } from './number-field.js';

const SIDES = KERNEL_SIDES.map((side): Entry => [String(side), `${side} × ${side}`]);

/** Keeps the weights around the anchor where they are, and fills new cells with 0. */
function resize(rows: Rows, side: number): Rows {
  const [top, left] = [rows.length, rows[0].length].map((length) => (length >> 1) - (side >> 1));
  return Array.from({ length: side }, (_, y) =>
    Array.from({ length: side }, (_, x) => rows[y + top]?.[x + left] ?? '0'),
  );
}

function sideMenu(rows: Rows, set: Setter<Rows>): TemplateResult {
  const side = rows.length === rows[0].length ? String(rows.length) : undefined;
  return field(
    'size',
    menu('side', SIDES, side, (chosen) => set(resize(rows, Number(chosen))), 'Other'),
  );
}

/** The cells of a kernel or a colour matrix, with presets. */
export function gridEditor(kind: 'kernel' | 'matrix', rows: Rows, set: Setter<Rows>): TemplateResult {
  const cell = (y: number, x: number): TemplateResult =>
    numberField({
      name: 'cell',
      label: `Row ${y + 1}, column ${x + 1}`,
      value: rows[y][x],
      read: readCell,
      set: (value) => set(rows.with(y, rows[y].with(x, value))),
    });
  return html`<div class="pair">
      ${presetMenu(kind === 'kernel' ? KERNELS : MATRICES, gridText, rows, set)}
      ${kind === 'kernel' ? sideMenu(rows, set) : ''}
    </div>
    <div class="cells" role="group" aria-label=${kind} style=${styleMap({ '--columns': rows[0].length })}>
      ${rows.flatMap((row, y) => row.map((_, x) => cell(y, x)))}
    </div>`;
}
