import { html, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { inOrder, stopsText } from '../settings/attributes.js';
import { MOST_STOPS } from '../settings/options.js';
import { GRADIENTS } from '../settings/presets.js';
import type { Stop } from '../settings/types.js';
import { presetMenu, type Setter, tool } from './basics.js';
import { colourPicker } from './colour-editor.js';
import { LightElement } from './light-element.js';
import { percentSlider, slider } from './slider.js';

/** The colours of a gradient and their places, with presets. */
class StopsEditor extends LightElement {
  static override properties = { stops: { attribute: false } };
  declare stops: readonly Stop[];
  declare set: Setter<readonly Stop[]>;

  protected override render(): TemplateResult {
    const { stops } = this;
    return html`<div class="pair">
        ${presetMenu(GRADIENTS, stopsText, stops, (preset) => this.set(preset))}
        <button type="button" name="add-colour" ?disabled=${stops.length >= MOST_STOPS} @click=${this.#add}>
          Add a colour
        </button>
      </div>
      <div
        class="gradient"
        style=${styleMap({ backgroundImage: `linear-gradient(to right, ${stopsText(stops)})` })}
      ></div>
      <div>${stops.map((stop, index) => this.#row(stop, index))}</div>`;
  }

  #row(stop: Stop, index: number): TemplateResult {
    const label = `colour ${index + 1}`;
    const change = (changed: Partial<Stop>): void => this.set(this.stops.with(index, { ...stop, ...changed }));
    const heading = colourPicker(label, stop.colour, (colour) => change({ colour }));
    const remove = (): void => this.#setAndFocus(this.stops.toSpliced(index, 1), Math.max(0, index - 1));
    return html`<div class="stop">
      ${slider({ ...percentSlider('place'), label: `Place of ${label}`, heading }, stop.place, (place) => change({ place }))}
      ${tool('remove', `Remove ${label}`, this.stops.length <= 2, remove)}
    </div>`;
  }

  /** Puts a stop in the middle of the widest gap. */
  #add(): void {
    const stops = inOrder(this.stops);
    const places = stops.map(({ place }) => Number(place));
    const gaps = places.slice(1).map((place, index) => place - places[index]);
    const index = gaps.indexOf(Math.max(...gaps));
    const place = String(Math.round(places[index] + gaps[index] / 2));
    this.#setAndFocus(stops.toSpliced(index + 1, 0, { colour: '#808080', place }), index + 1);
  }

  #setAndFocus(stops: readonly Stop[], row: number): void {
    this.set(stops);
    this.focusSoon(`.stop:nth-child(${row + 1}) input`);
  }
}

customElements.define('stops-editor', StopsEditor);

export function stopsEditor(stops: readonly Stop[], set: Setter<readonly Stop[]>): TemplateResult {
  return html`<stops-editor .stops=${stops} .set=${set}></stops-editor>`;
}
