// Plain controls. Each shows a value, and hands a new one to `set`.
import { html, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { live } from 'lit/directives/live.js';
import type { Presets } from '../settings/presets.js';

export type Setter<Value> = (value: Value) => void;

/** What a menu or a row of radio buttons offers. */
export type Entry<Value extends string = string> = readonly [value: Value, label: string];

export const valueOf = ({ target }: Event): string => (target as HTMLInputElement | HTMLSelectElement).value;

export const entriesOf = (words: readonly string[]): Entry[] => words.map((word) => [word, word]);

/** A control with its label above it. */
export function field(label: string, control: TemplateResult): TemplateResult {
  return html`<label class="field"><span>${label}</span>${control}</label>`;
}

/** A value that is no entry shows as `other`. */
export function menu<Value extends string>(
  name: string,
  entries: readonly Entry<Value>[],
  value: string | undefined,
  set: Setter<Value>,
  other = value,
): TemplateResult {
  const option = ([word, label]: Entry): TemplateResult =>
    html`<option value=${word} .selected=${live(word === value)}>${label}</option>`;
  const isOther = !entries.some(([word]) => word === value);
  return html`<select name=${name} @change=${(event: Event) => set(valueOf(event) as Value)}>
    ${entries.map(option)} ${isOther ? html`<option hidden .selected=${live(true)}>${other}</option>` : ''}
  </select>`;
}

/** It shows the preset that has the same text as the value. */
export function presetMenu<Value>(
  presets: Presets<Value>,
  toText: (value: Value) => string,
  value: Value,
  set: Setter<Value>,
): TemplateResult {
  const names = Object.keys(presets);
  const present = names.find((name) => toText(presets[name]) === toText(value));
  return field(
    'preset',
    menu('preset', entriesOf(names), present, (name) => set(presets[name]), 'Your own'),
  );
}

/** Radio buttons in a row. */
export function segments<Value extends string>(
  name: string,
  entries: readonly Entry<Value>[],
  value: Value,
  set: Setter<Value>,
): TemplateResult[] {
  return entries.map(
    ([word, label]) =>
      html`<label>
        <input
          type="radio"
          class="unseen"
          name=${name}
          value=${word}
          .checked=${live(word === value)}
          @change=${() => set(word)}
        />
        <span>${label}</span>
      </label>`,
  );
}

export function textField(name: string, value: string, placeholder: string, set: Setter<string>): TemplateResult {
  const onInput = (event: Event): void => set(valueOf(event));
  return html`<input
    name=${name}
    .value=${live(value)}
    placeholder=${placeholder}
    autocomplete="off"
    @input=${onInput}
  />`;
}

/** A button that shows only a sign, which the stylesheet draws by its name. */
export function tool(name: string, label: string, isDisabled: boolean, press: () => void): TemplateResult {
  // After the first click of a double one, the button under the pointer belongs to another row.
  const onClick = ({ detail: clicks }: MouseEvent): void => {
    if (clicks < 2) press();
  };
  return html`<button
    type="button"
    class="tool"
    name=${name}
    title=${label}
    aria-label=${label}
    ?disabled=${isDisabled}
    @click=${onClick}
  ></button>`;
}

/** A button that opens the browser's file picker. */
export function filePicker(
  { label, accept, id, className }: { label: string; accept: string; id?: string; className?: string },
  take: Setter<File>,
): TemplateResult {
  const open = ({ currentTarget }: Event): void =>
    ((currentTarget as Element).nextElementSibling as HTMLElement).click();
  const onChange = ({ target }: Event): void => {
    const picker = target as HTMLInputElement;
    const file = picker.files?.item(0);
    if (file) take(file);
    // Otherwise the same file could not be picked twice.
    picker.value = '';
  };
  return html`<button type="button" id=${ifDefined(id)} class=${ifDefined(className)} @click=${open}>${label}</button>
    <input type="file" accept=${accept} hidden @change=${onChange} />`;
}
