import { html, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { live } from 'lit/directives/live.js';
import { stepText } from '../settings/attributes.js';
import { EFFECTS } from '../settings/catalogue.js';
import { newStep } from '../settings/defaults.js';
import { keepsSelectedStep, pickEffect } from '../state/changes.js';
import { store } from '../state/store.js';
import { StateElement } from './state-element.js';

const THUMBNAILS = [...EFFECTS].map(([name, effect]) => ({ ...effect, name, text: stepText(newStep(name)) }));

/** Every effect as a live thumbnail. They are radio buttons, so the arrow keys leaf through them. */
class EffectGallery extends StateElement {
  #marked: Element | undefined;

  protected override render(): TemplateResult {
    const { settings, selected, stills } = this.state;
    const thumbnails = THUMBNAILS.map(
      ({ name, about, needsAlpha, text }) =>
        html`<label title=${ifDefined(name === 'none' ? undefined : about)}>
          <input
            type="radio"
            name="effect"
            class="unseen"
            value=${name}
            .checked=${live(name === settings.steps[selected].name)}
            @change=${() => store.update(pickEffect(name))}
          />
          <picture-filter
            effect=${text}
            alt=""
            .srcObject=${needsAlpha ? stills?.cutOut : stills?.detail}
          ></picture-filter>
          <span>${name}</span>
        </label>`,
    );
    const place = settings.steps.length > 1 ? ` for step ${selected + 1}` : '';
    return html`<section class="effects" aria-labelledby="gallery-title">
      <h2 id="gallery-title">Pick an effect${keepsSelectedStep(this.state) ? ' to add' : place}</h2>
      <div id="gallery" class="gallery" role="radiogroup" aria-labelledby="gallery-title">${thumbnails}</div>
    </section>`;
  }

  /** On a phone the thumbnails are one row that scrolls. */
  protected override updated(): void {
    const radio = this.querySelector(':checked')!;
    if (radio === this.#marked) return;
    this.#marked = radio;
    const row = this.querySelector('#gallery')!;
    if (radio !== document.activeElement) row.scrollLeft = radio.parentElement!.offsetLeft - row.clientWidth / 3;
  }
}

customElements.define('effect-gallery', EffectGallery);
