import { ownAsset } from '../assets.js';
import { create } from '../dom.js';

/** An asset's name, with a button that opens a file of the visitor's in its place. */
export function assetField({ label, accept }, asset, set) {
  const name = create('code', {}, asset.name);
  const picker = create('input', { type: 'file', accept, hidden: true });
  picker.onchange = () => {
    const [file] = picker.files;
    if (!file) return;
    name.textContent = file.name;
    set(ownAsset(file));
    // Otherwise the same file could not be picked twice.
    picker.value = '';
  };
  const button = create('button', { type: 'button', onclick: () => picker.click() }, label);
  return create('div', { class: 'asset' }, button, picker, name);
}
