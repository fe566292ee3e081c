import { clamp } from '../settings/numbers.js';
import { store } from '../state/store.js';
import { panBy } from './pan.js';

type Drag = { readonly moves: 'divider' } | { readonly moves: 'picture'; readonly last: PointerEvent };

function moveDivider({ currentTarget, clientX }: PointerEvent): void {
  const { left, width } = (currentTarget as Element).getBoundingClientRect();
  const split = clamp(Math.round((100 * (clientX - left)) / width), 0, 100);
  store.update(({ view }) => ({ view: { ...view, split } }));
}

/** A drag on the stage moves the divider. When the picture is zoomed, one beside the divider moves the picture. */
export class StageDrag {
  #drag: Drag | undefined;

  start(event: PointerEvent, hasDivider: boolean): void {
    const movesPicture = store.state.view.isZoomed && !(event.target as Element).matches('.handle');
    if (event.button || !(movesPicture || hasDivider)) return;
    this.#drag = movesPicture ? { moves: 'picture', last: event } : { moves: 'divider' };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    // A finger may be about to scroll the page.
    if (!movesPicture && event.pointerType !== 'touch') moveDivider(event);
  }

  move(event: PointerEvent): void {
    const drag = this.#drag;
    if (!drag || !(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return;
    if (drag.moves === 'divider') return moveDivider(event);
    if (event.pointerId !== drag.last.pointerId) return;
    store.update(panBy(event.clientX - drag.last.clientX, event.clientY - drag.last.clientY));
    this.#drag = { ...drag, last: event };
  }
}
