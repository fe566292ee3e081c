import { html, type TemplateResult } from 'lit';
import { areaControls } from '../controls/area-controls.js';
import { entriesOf, type Entry, field, menu, segments, textField } from '../controls/basics.js';
import { KEYWORDS } from '../settings/options.js';
import type { Area, AreaShape } from '../settings/types.js';
import { changeMask, changeOption, changeSettings } from '../state/changes.js';
import { store } from '../state/store.js';
import { StateElement } from './state-element.js';

const SHAPES: Entry<AreaShape>[] = [
  ['none', 'None'],
  ['linear', 'Linear'],
  ['radial', 'Radial'],
  ['picture', 'Picture'],
];

const setMask = (mask: Area): void => store.update(changeMask(mask));
const setCaption = (caption: string): void => store.update(changeSettings({ caption }));

function showHandles(): void {
  store.update({ handlesOf: 'list', isAdjusting: true });
}

/** The caption, and the mask and the options for all effects. */
class ListSettings extends StateElement {
  #hadOptions = false;

  protected override render(): TemplateResult {
    const { mask, options, caption } = this.state.settings;
    const setter = (name: string) => (value: string) => store.update(changeOption(name, value));
    const menus = Object.entries(KEYWORDS).map(([name, words]) =>
      field(name, menu(name, entriesOf(words), options[name] ?? words[0], setter(name))),
    );
    return html`${caption === null ? '' : field('caption (text on your page, not in the file)', textField('caption', caption, '', setCaption))}
      <div id="mask" @pointerdown=${showHandles}>
        <div class="heading">
          <h3 id="mask-title">Mask</h3>
          <fieldset id="mask-shape" class="segments" aria-labelledby="mask-title">
            ${segments('shape', SHAPES, mask.shape, (shape) => setMask({ ...mask, shape }))}
          </fieldset>
        </div>
        <div class="area">
          ${mask.shape === 'none' ? '' : html`<p class="hint">It holds for every effect that has no mask of its own.</p>`}
          ${areaControls(mask, setMask)}
        </div>
      </div>
      <details id="more">
        <summary>Edges, light, channels and region</summary>
        <div id="options" class="options">
          ${menus}
          ${field('region: x y width height', textField('region', options.region ?? '', '25% 25% 50% 50%', setter('region')))}
        </div>
      </details>`;
  }

  /** An option that comes from a link or a starting point must not stay out of sight. */
  protected override updated(): void {
    const { options } = this.state.settings;
    const hasOptions = ['region', ...Object.keys(KEYWORDS)].some((name) => options[name]);
    if (hasOptions && !this.#hadOptions) this.querySelector('details')!.open = true;
    this.#hadOptions = hasOptions;
  }
}

customElements.define('list-settings', ListSettings);
