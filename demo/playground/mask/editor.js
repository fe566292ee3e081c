import { byId } from '../dom.js';
import { maskControls } from './controls.js';
import { MaskHandles } from './handles.js';

/** The choice of a shape, its controls and its handles, kept in step with each other. */
export class MaskEditor {
  #shapes = byId('mask-shape');
  #mask;
  #changed;
  #handles = new MaskHandles(() => {
    this.#showControls();
    this.#changed();
  });

  constructor(changed) {
    this.#changed = changed;
    this.#shapes.addEventListener('change', ({ target }) => {
      this.#mask.shape = target.value;
      this.edit(this.#mask);
      changed();
    });
  }

  /** Shows this mask, and from then on edits it in place. */
  edit(mask) {
    this.#mask = mask;
    this.#shapes.querySelector(`[value="${mask.shape}"]`).checked = true;
    this.#handles.edit(mask);
    this.#showControls();
  }

  setPictureSize(size) {
    this.#handles.setPictureSize(size);
  }

  #showControls() {
    const edited = () => {
      this.#handles.place();
      this.#changed();
    };
    byId('mask-controls').replaceChildren(...maskControls(this.#mask, edited));
  }
}
