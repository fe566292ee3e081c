// The controls for a mask or a region.
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { MASK_MODES } from '../settings/options.js';
import type { Area, LinearMask, RadialMask } from '../settings/types.js';
import { assetField } from './asset-field.js';
import { entriesOf, field, menu, type Setter } from './basics.js';
import { percentSlider, placeFields, slider } from './slider.js';

const DIRECTION = { name: 'angle', label: 'direction', min: 0, max: 360, step: 1, unit: '°' };
const DRAG_HINT = html`<p class="hint">Drag the handles on the picture.</p>`;

function linearControls(mask: LinearMask, set: Setter<LinearMask>): TemplateResult[] {
  const places = (['start', 'end'] as const).map((key) =>
    slider(percentSlider(key), mask[key], (value) => set({ ...mask, [key]: value })),
  );
  return [DRAG_HINT, slider(DIRECTION, mask.angle, (angle) => set({ ...mask, angle })), ...places];
}

function radialControls(mask: RadialMask, set: Setter<RadialMask>): TemplateResult[] {
  const sliders = (['x', 'y', 'across', 'down', 'inner'] as const).map((key) =>
    slider(percentSlider(key), mask[key], (value) => set({ ...mask, [key]: value })),
  );
  const turn = (): void => set({ ...mask, isInside: !mask.isInside });
  const inside = html`<label class="check">
    <input type="checkbox" name="inside" .checked=${live(mask.isInside)} @change=${turn} />Put the effect inside
  </label>`;
  return [DRAG_HINT, ...sliders, inside];
}

function pictureControls(area: Area, set: Setter<Area>): TemplateResult[] {
  const modes = menu('mask-mode', entriesOf(MASK_MODES), area.mode, (mode) => set({ ...area, mode }));
  return [
    html`<p class="hint">
      The effect shows where the mask is opaque. For a mask in black and white, choose luminance.
    </p>`,
    assetField('Open a mask', 'image/*', area.picture, (picture) => set({ ...area, picture })),
    html`<div class="pair">${field('mask-mode', modes)}</div>`,
  ];
}

export function areaControls(area: Area, set: Setter<Area>): TemplateResult[] {
  switch (area.shape) {
    case 'none':
      return [];
    case 'region':
      return [DRAG_HINT, placeFields(['x', 'y', 'width', 'height'], area.region, (region) => set({ ...area, region }))];
    case 'linear':
      return linearControls(area.linear, (linear) => set({ ...area, linear }));
    case 'radial':
      return radialControls(area.radial, (radial) => set({ ...area, radial }));
    case 'picture':
      return pictureControls(area, set);
  }
}
