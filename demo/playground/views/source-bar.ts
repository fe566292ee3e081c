import { html, type TemplateResult } from 'lit';
import { type Entry, filePicker, segments } from '../controls/basics.js';
import { toggleCamera } from '../services/camera.js';
import { takeFiles } from '../services/files.js';
import type { Point } from '../settings/types.js';
import { showFile } from '../state/history.js';
import { NO_MESSAGES, sourceOf, type View } from '../state/state.js';
import { store } from '../state/store.js';
import { panBy } from './pan.js';
import { StateElement } from './state-element.js';

const OPEN = { label: 'Open a picture or clip', accept: 'image/*,video/*', id: 'open', className: 'primary' };
const MODES: Entry<View['mode']>[] = [
  ['divider', 'Divider'],
  ['beside', 'Side by side'],
];
const KEY_PANS: Readonly<Record<string, Point>> = {
  ArrowLeft: [80, 0],
  ArrowRight: [-80, 0],
  ArrowUp: [0, 80],
  ArrowDown: [0, -80],
};

/** Chooses what is on the stage, and how it is shown. */
class SourceBar extends StateElement {
  protected override render(): TemplateResult {
    const { camera, view } = this.state;
    return html`<div class="toolbar">
      ${filePicker(OPEN, (file) => takeFiles([file]))}
      <button id="camera" type="button" aria-pressed=${camera.is !== 'off'} @click=${toggleCamera}>Camera</button>
      <button id="sample" type="button" ?hidden=${!sourceOf(this.state).srcObject} @click=${this.#showSample}>
        Sample
      </button>
      <p class="hint">Or drop or paste. Nothing is sent.</p>
      <button
        id="zoom"
        type="button"
        title="Show every pixel. Drag the picture, or use the arrow keys."
        aria-pressed=${view.isZoomed}
        @click=${() => store.update({ view: { ...view, isZoomed: !view.isZoomed, pan: [0, 0] } })}
        @keydown=${this.#pan}
      >
        Zoom 1:1
      </button>
      <fieldset id="view" class="segments">
        <legend class="unseen">View</legend>
        ${segments('view', MODES, view.mode, (mode) => store.update({ view: { ...view, mode } }))}
      </fieldset>
    </div>`;
  }

  #showSample(): void {
    store.update((state) => ({ ...showFile(undefined)(state), ...NO_MESSAGES }));
    this.focusSoon('#open');
  }

  #pan(event: KeyboardEvent): void {
    const distances = KEY_PANS[event.key];
    if (!distances || !this.state.view.isZoomed) return;
    event.preventDefault();
    store.update(panBy(...distances));
  }
}

customElements.define('source-bar', SourceBar);
