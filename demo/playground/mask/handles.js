import { byId } from '../dom.js';
import { grip, placeGrip } from '../grip.js';
import { GRADIENT_SHAPES } from './gradients.js';

const KEY_STEP = 0.01;

/** The handles of a gradient mask, on the picture. They edit the mask in place, and then call `moved`. */
export class MaskHandles {
  #pane = byId('mask-pane');
  #box = byId('mask-box');
  #grips = byId('mask-grips');
  #size = { width: 3, height: 2 };
  #mask;
  #moved;

  constructor(moved) {
    this.#moved = moved;
  }

  /** Makes the handles of the mask's shape. */
  edit(mask) {
    this.#mask = mask;
    const gradient = GRADIENT_SHAPES[mask.shape];
    this.#pane.hidden = !gradient;
    this.#grips.replaceChildren(...(gradient?.handles ?? []).map((handle) => this.#grip(handle)));
    this.place();
  }

  setPictureSize({ width, height }) {
    this.#size = { width, height };
    this.place();
  }

  /** Puts the handles where the mask's values say. The stylesheet does the rest, also for zoom. */
  place() {
    const { shape } = this.#mask;
    const [gradient, values] = [GRADIENT_SHAPES[shape], this.#mask[shape]];
    if (!gradient) return;
    gradient.handles.forEach(({ position }, index) =>
      placeGrip(this.#grips.children[index], position(values, this.#size)),
    );
    this.#box.querySelector('path').setAttribute('d', gradient.guides(values, this.#size));
  }

  #grip({ name, label, position, movedTo }) {
    const values = this.#mask[this.#mask.shape];
    const element = grip({
      box: this.#box,
      within: this.#pane,
      keyStep: KEY_STEP,
      position: () => position(values, this.#size),
      moveTo: (point) => {
        Object.assign(values, movedTo(point, values, this.#size));
        this.place();
        this.#moved();
      },
    });
    return Object.assign(element, { name, title: label, ariaLabel: label });
  }
}
