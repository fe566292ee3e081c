import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { styleMap } from 'lit/directives/style-map.js';
import type { ModifiedPictureLoadedDetail } from 'picture-filter';
import { grip } from '../controls/grip.js';
import { toAttributes } from '../settings/attributes.js';
import type { Settings, Size } from '../settings/types.js';
import type { Handle } from '../shapes/shape.js';
import { type Handles, handlesIn } from '../state/handles.js';
import { sourceOf } from '../state/state.js';
import { type Change, store } from '../state/store.js';
import { filtered } from './filtered.js';
import { StateElement } from './state-element.js';

const KEY_STEP = 0.01;

function keepFromStage(event: PointerEvent): void {
  event.stopPropagation();
}

/** The handles on the stage: over the result, or else over a picture of their own, which a button shows and hides. */
class PictureHandles extends StateElement {
  static override properties = { givenSize: { state: true } };
  /** That of the handles' own picture, once it is on show. */
  declare private givenSize: Size | undefined;

  protected override willUpdate(): void {
    if (!this.state.isAdjusting || !handlesIn(this.state)?.given) this.givenSize = undefined;
  }

  protected override render(): TemplateResult | typeof nothing {
    const { isAdjusting, result } = this.state;
    const handles = handlesIn(this.state);
    if (!handles) return nothing;
    if (!handles.given) {
      return html`<div class="pane handles on-result">${result && this.#shape(handles, result)}</div>`;
    }
    return html`${isAdjusting ? this.#ownPane(handles, handles.given) : ''}
      <button
        id="adjust"
        type="button"
        class=${isAdjusting ? 'primary' : ''}
        @pointerdown=${keepFromStage}
        @click=${() => store.update({ isAdjusting: !isAdjusting })}
      >
        ${isAdjusting ? 'Done' : html`Adjust<span class="unseen"> ${handles.label}</span>`}
      </button>`;
  }

  #ownPane(handles: Handles, given: Settings): TemplateResult {
    const size = this.givenSize;
    const onResult = ({ detail }: CustomEvent<ModifiedPictureLoadedDetail>): void => void (this.givenSize = detail);
    return html`<div
      class="pane handles own"
      style=${styleMap({ '--given-width': size?.width, '--given-height': size?.height })}
      @pointerdown=${keepFromStage}
      @modified-picture-loaded=${onResult}
    >
      ${filtered('given', `The picture before ${handles.label}`, sourceOf(this.state), toAttributes(given))}
      ${size && this.#shape(handles, size)}
    </div>`;
  }

  #shape({ label, shapeOn }: Handles, size: Size): TemplateResult {
    const { guides, kept, handles } = shapeOn(size);
    const grips = handles.map((handle) => keyed(handle.name, this.#grip(handle)));
    return html`<div id="guides">
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <path class="dimmed" d=${kept ? `M0,0 H1 V1 H0Z ${kept}` : ''} />
        </svg>
        <svg class="lines" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true"><path d=${guides} /></svg>
      </div>
      <div id="grips" role="group" aria-label="Handles of ${label}">${grips}</div>`;
  }

  #grip({ movedTo, stepped, ...rest }: Handle<Change>): TemplateResult {
    return grip({
      ...rest,
      box: () => this.querySelector('#guides')!,
      within: () => this.querySelector('.pane')!,
      keyStep: KEY_STEP,
      moveTo: (point) => store.update(movedTo(point)),
      step: stepped && ((steps) => store.update(stepped(steps))),
    });
  }
}

customElements.define('picture-handles', PictureHandles);
