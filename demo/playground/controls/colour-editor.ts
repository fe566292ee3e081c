import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { withOpacity } from '../settings/colour.js';
import { type Setter, valueOf } from './basics.js';
import { percentSlider, slider } from './slider.js';

const withoutAlpha = (colour: string): string => colour.slice(0, 7);
const alphaDigits = (colour: string): string => colour.slice(7);

/** The browser's colour picker. It leaves the colour's alpha alone. */
export function colourPicker(label: string, colour: string, set: Setter<string>): TemplateResult {
  const onInput = (event: Event): void => set(valueOf(event) + alphaDigits(colour));
  return html`<input
    type="color"
    name="colour"
    aria-label=${label}
    .value=${live(withoutAlpha(colour))}
    @input=${onInput}
  />`;
}

/** A picker and an opacity. */
export function colourEditor(colour: string, set: Setter<string>): TemplateResult {
  const percent = String(Math.round(parseInt(alphaDigits(colour) || 'ff', 16) / 2.55));
  const setPercent = (value: string): void => set(withOpacity(withoutAlpha(colour), Number(value) / 100));
  return html`<div class="slider"><span>colour</span>${colourPicker('colour', colour, set)}</div>
    ${slider(percentSlider('opacity'), percent, setPercent)}`;
}
