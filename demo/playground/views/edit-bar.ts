import { html, type TemplateResult } from 'lit';
import { newStep } from '../settings/defaults.js';
import type { Step } from '../settings/types.js';
import { useGeometry } from '../state/changes.js';
import { redo, undo } from '../state/history.js';
import { type Change, store } from '../state/store.js';
import { StateElement } from './state-element.js';

const TOOLS: readonly (readonly [label: string, step: Step])[] = [
  ['Crop', { ...newStep('crop'), values: ['10', '10', '80', '80'] }],
  ['Straighten', { ...newStep('rotate'), values: ['0'], words: { edge: 'crop' } }],
  ['Corners', { ...newStep('perspective'), values: ['10', '10', '90', '10', '90', '90', '10', '90'] }],
];

/** With `disabled`, the button would lose the focus when it has nothing left to do. */
function historyButton(label: string, keys: string, isPossible: boolean, change: Change): TemplateResult {
  return html`<button
    id=${label.toLowerCase()}
    type="button"
    title="${label} (${keys})"
    aria-disabled=${!isPossible}
    @click=${() => store.update(change)}
  >
    ${label}
  </button>`;
}

/** Undo, redo, and the geometry that has handles on the picture. */
class EditBar extends StateElement {
  protected override render(): TemplateResult {
    const { past, future } = this.state;
    return html`<div class="edit-bar">
      ${historyButton('Undo', 'Ctrl+Z or ⌘Z', past.length > 0, undo)}
      ${historyButton('Redo', 'Ctrl+Shift+Z or ⇧⌘Z', future.length > 0, redo)}
      ${TOOLS.map(([label, step]) => this.#tool(label, step))}
    </div>`;
  }

  #tool(label: string, step: Step): TemplateResult {
    const { settings, selected, isAdjusting, handlesOf } = this.state;
    const isInUse = isAdjusting && handlesOf === 'step' && settings.steps[selected].name === step.name;
    const toggle = (): void => store.update(isInUse ? { isAdjusting: false } : useGeometry(step));
    return html`<button id=${label.toLowerCase()} type="button" aria-pressed=${isInUse} @click=${toggle}>
      ${label}
    </button>`;
  }
}

customElements.define('edit-bar', EditBar);
