import { html, type TemplateResult } from 'lit';
import { LightElement } from '../controls/light-element.js';
import { startFrom, type StartingPoint, STARTING_POINTS } from '../state/starting-points.js';
import { store } from '../state/store.js';

function button(point: StartingPoint): TemplateResult {
  const start = (): void => store.update(startFrom(point));
  return html`<button type="button" name=${point.name} title=${point.about} @click=${start}>${point.name}</button>`;
}

class StartingList extends LightElement {
  protected override render(): TemplateResult {
    return html`<section class="starts" aria-labelledby="starts-title">
      <h2 id="starts-title">Start from</h2>
      ${STARTING_POINTS.map(button)}
    </section>`;
  }
}

customElements.define('starting-list', StartingList);
