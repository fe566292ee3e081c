import { html, type TemplateResult } from 'lit';
import { ownAsset } from '../settings/assets.js';
import type { Asset } from '../settings/types.js';
import { filePicker, type Setter } from './basics.js';

/** An asset's name, with a button that opens a file of the visitor's in its place. */
export function assetField(label: string, accept: string, asset: Asset, set: Setter<Asset>): TemplateResult {
  const { name, standsInFor } = asset;
  return html`<div class="asset">
    ${filePicker({ label, accept }, (file) => set(ownAsset(file)))}
    <code class=${standsInFor ? 'missing' : ''}>${standsInFor ? `${standsInFor} (missing)` : name}</code>
  </div>`;
}
