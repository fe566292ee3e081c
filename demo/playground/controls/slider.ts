import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Reading } from '../settings/numbers.js';
import type { Range } from '../settings/parameters.js';
import { type Setter, valueOf } from './basics.js';
import { numberField } from './number-field.js';

export interface Slider extends Range {
  readonly name: string;
  readonly label?: string;
  /** What stands before the slider, where that is not its label. */
  readonly heading?: TemplateResult;
  /** What stands after the field. */
  readonly unit?: string | TemplateResult;
  /** For a field that does not take every decimal number. */
  readonly read?: (text: string) => Reading;
}

/** A slider and a field for one number. */
export function slider(options: Slider, value: string, set: Setter<string>): TemplateResult {
  const { name, label = name, heading = label, min, max, step, unit = '', read } = options;
  return html`<div class="slider">
    <span>${heading}</span>
    <input
      type="range"
      name=${name}
      aria-label=${label}
      min=${min}
      max=${max}
      step=${step}
      .value=${live(value)}
      @input=${(event: Event) => set(valueOf(event))}
    />
    ${numberField({ name, label: `${label}, as a number`, value, set, read, range: options, hasKeypad: min >= 0 })}
    <span class="hint">${unit}</span>
  </div>`;
}

export const percentSlider = (name: string): Slider => ({ name, min: 0, max: 100, step: 1, unit: '%' });

/** Fields for places in %. They have no sliders, since the picture has handles for them. */
export function placeFields(
  names: readonly string[],
  values: readonly string[],
  set: Setter<readonly string[]>,
): TemplateResult {
  const place = (name: string, index: number): TemplateResult => {
    const isSide = name === 'width' || name === 'height';
    const range = isSide ? { min: 1, max: 100, step: 1 } : { min: 0, max: 99, step: 1 };
    const setOne = (value: string): void => set(values.with(index, value));
    return html`<label class="field">
      <span>${name} %</span>${numberField({ name, label: `${name} %`, value: values[index], set: setOne, range })}
    </label>`;
  };
  return html`<div class=${names.length > 4 ? 'pair' : 'places'}>${names.map(place)}</div>`;
}
