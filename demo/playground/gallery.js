import { EFFECTS } from './catalogue.js';
import { byId, create } from './dom.js';
import { newStep, stepText } from './settings.js';

/** Every effect as a live thumbnail. They are radio buttons, so the arrow keys leaf through them. */
export class Gallery {
  #group = byId('gallery');

  constructor(choose) {
    for (const [name, { about }] of EFFECTS) {
      const radio = create('input', {
        type: 'radio',
        name: 'effect',
        value: name,
        class: 'unseen',
        onchange: () => choose(name),
      });
      const thumbnail = create('picture-filter', { effect: stepText(newStep(name)), alt: '' });
      this.#group.append(
        create('label', { title: name !== 'none' && about }, radio, thumbnail, create('span', {}, name)),
      );
    }
  }

  /** `cutOut` is for the effects that show only where a picture is transparent. */
  showPicture(source, cutOut = source) {
    for (const radio of this.#group.querySelectorAll('input')) {
      radio.nextElementSibling.srcObject = EFFECTS.get(radio.value).needsAlpha ? cutOut : source;
    }
  }

  /** `place` is the selected effect's number, where there are several. */
  mark(name, place) {
    const radio = this.#group.querySelector(`[value="${name}"]`);
    // On a phone the thumbnails are one row that scrolls.
    if (!radio.checked) this.#group.scrollLeft = radio.parentElement.offsetLeft - this.#group.clientWidth / 3;
    radio.checked = true;
    byId('gallery-title').textContent = place ? `Pick an effect for step ${place}` : 'Pick an effect';
  }

  focus() {
    this.#group.querySelector(':checked').focus();
  }
}
