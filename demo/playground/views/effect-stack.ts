import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { tool } from '../controls/basics.js';
import { stepControls } from '../controls/step-controls.js';
import { effectOf } from '../settings/catalogue.js';
import { MOST_EFFECTS } from '../settings/options.js';
import type { Step } from '../settings/types.js';
import { addPlace, changeOption, changeStep, moveStep, removeStep, select } from '../state/changes.js';
import { scaleOf, type State } from '../state/state.js';
import { type Change, store } from '../state/store.js';
import { StateElement } from './state-element.js';

/** Of the picture that a step is given: the result's once all geometry is done, and before that the source's. */
function longerSideAt({ settings, loaded, result }: State, index: number): number {
  const last = settings.steps.findLastIndex((step) => effectOf(step).isGeometry);
  const size = last >= 0 && index > last ? result : loaded?.size;
  return size ? Math.max(size.width, size.height) : 1;
}

/** The list of effects. One is selected, and that is the one which a thumbnail replaces. */
class EffectStack extends StateElement {
  protected override render(): TemplateResult {
    const { steps } = this.state.settings;
    return html`<div class="heading">
        <h2>Your effects</h2>
        <button id="add" type="button" ?disabled=${steps.length >= MOST_EFFECTS} @click=${this.#add}>
          Add an effect
        </button>
      </div>
      <ol id="stack" class="stack">
        ${steps.map((step, index) => this.#card(step, index))}
      </ol>`;
  }

  #card(step: Step, index: number): TemplateResult {
    const { settings, selected } = this.state;
    const { name } = step;
    const last = settings.steps.length - 1;
    const choose = (): void => store.update(select(index));
    const controls = stepControls({
      step,
      change: (changed) => store.update(changeStep(index, changed)),
      options: settings.options,
      setOption: (option, value) => store.update(changeOption(option, value)),
      hasListMask: settings.mask.shape !== 'none',
      lengthScale: scaleOf(this.state),
      longerSide: longerSideAt(this.state, index),
    });
    // Focus alone selects nothing, or tabbing back to the thumbnails would always end on the first card.
    return html`<li aria-current=${index === selected} @pointerdown=${choose}>
      <div role="group" aria-label=${name}>
        <div class="heading">
          <button type="button" name="select" @click=${choose}><b>${index + 1}</b> ${name}</button>
          ${tool('up', `Move ${name} up`, index === 0, () => this.#rearrange(moveStep(index, index - 1), 'up'))}
          ${tool('down', `Move ${name} down`, index === last, () => this.#rearrange(moveStep(index, index + 1), 'down'))}
          ${tool('remove', `Remove ${name}`, !last && name === 'none', () => this.#rearrange(removeStep(index), 'select'))}
        </div>
        <p class="hint">${effectOf(step).about}</p>
        ${keyed(name, controls)}
      </div>
    </li>`;
  }

  #add(): void {
    store.update(addPlace);
    void this.updateComplete.then(() => document.querySelector<HTMLElement>('#gallery [value=none]')!.focus());
  }

  /** The focus goes with the selection, to its button of that name. */
  #rearrange(change: Change, button: string): void {
    store.update(change);
    const heading = 'li[aria-current=true] .heading';
    this.focusSoon(`${heading} [name=${button}]:enabled`, `${heading} button`);
  }
}

customElements.define('effect-stack', EffectStack);
