import { html, type PropertyValues, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { clamp, type Reading, readDecimal, rounded } from '../settings/numbers.js';
import type { Range } from '../settings/parameters.js';
import { type Setter, valueOf } from './basics.js';
import { LightElement } from './light-element.js';

export interface NumberFieldOptions {
  readonly name: string;
  readonly label: string;
  readonly value: string;
  readonly set: Setter<string>;
  readonly read?: (text: string) => Reading;
  /** What the up and down keys add, and where they stop. */
  readonly range?: Range;
  /** Whether a phone may show a keypad, which has no minus. */
  readonly hasKeypad?: boolean;
  readonly placeholder?: string;
}

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowUp: 1, ArrowDown: -1 };

/** What has been typed, the value that stood before it, and the value that stands for it. */
interface Draft {
  readonly text: string;
  readonly reading: Reading;
  readonly before: string;
  readonly value: string;
}

/**
 * A field that hands on only what it can read, and says what is wrong with the rest.
 * It is a text field, since Chromium's number field drops a decimal comma, and so makes 5 of 0,5.
 */
class NumberField extends LightElement {
  static override properties = { options: { attribute: false }, draft: { state: true } };
  declare options: NumberFieldOptions;
  declare private draft: Draft | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('options') && this.options.value !== this.draft?.value) this.draft = undefined;
  }

  protected override render(): TemplateResult {
    const { name, label, value, hasKeypad, placeholder = '' } = this.options;
    const reading = this.draft?.reading;
    const advice = reading?.is === 'wrong' && reading.advice;
    return html`<input
        class="number"
        name=${name}
        aria-label=${label}
        aria-invalid=${advice ? 'true' : 'false'}
        inputmode=${hasKeypad ? 'decimal' : 'text'}
        autocomplete="off"
        placeholder=${placeholder}
        .value=${live(this.draft?.text ?? value)}
        @input=${this.#onInput}
        @keydown=${this.#onKey}
        @blur=${this.#onBlur}
      />${advice ? html`<span class="advice" role="alert">${advice}</span>` : ''}`;
  }

  #onInput(event: Event): void {
    const { read = readDecimal, value: present, set } = this.options;
    const text = valueOf(event);
    const reading = read(text);
    const before = this.draft?.before ?? present;
    // The start of a wrong text may have been a number, which nobody meant.
    const value = reading.is === 'value' ? reading.value : reading.is === 'wrong' ? before : present;
    if (value !== present) set(value);
    this.draft = { text, reading, before, value };
  }

  #onKey(event: KeyboardEvent): void {
    const { range, value, set } = this.options;
    if (!range || !KEY_STEPS[event.key]) return;
    event.preventDefault();
    const present = Number(value);
    const next = present + range.step * KEY_STEPS[event.key];
    // A value that was typed beyond the range may come back, step by step.
    set(rounded(clamp(next, Math.min(present, range.min), Math.max(present, range.max))));
  }

  #onBlur(): void {
    if (this.draft?.reading.is !== 'wrong') this.draft = undefined;
  }
}

customElements.define('number-field', NumberField);

export function numberField(options: NumberFieldOptions): TemplateResult {
  return html`<number-field .options=${options}></number-field>`;
}
