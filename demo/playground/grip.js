// A grip is a point that is moved over a box. Its position is [x, y], in shares of the box's width and height.
import { create } from './dom.js';

const KEY_MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const SHIFT_FACTOR = 10;

export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** Where a point of the viewport lies in a box. */
export function shareOf(box, clientX, clientY) {
  const { left, top, width, height } = box.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

export function placeGrip(element, [x, y]) {
  element.style.setProperty('--x', x);
  element.style.setProperty('--y', y);
}

/**
 * A button that asks `moveTo` for a new position when it is dragged, or when an arrow key moves it `keyStep`
 * from `position()`. A move stops at the edges of `within`.
 */
export function grip({ box, within = box, keyStep, position, moveTo }) {
  const element = create('button', { type: 'button', class: 'grip', 'aria-describedby': 'grip-help' });
  /** From the pointer to the grip's middle, so that the grip does not jump when it is taken by its rim. */
  let offset;

  element.addEventListener('pointerdown', (event) => {
    if (event.button) return;
    // What lies under the grip may have a drag of its own.
    event.stopPropagation();
    const { x, y, width, height } = element.getBoundingClientRect();
    offset = [x + width / 2 - event.clientX, y + height / 2 - event.clientY];
    element.setPointerCapture(event.pointerId);
  });
  // Safari gives a button no focus on a click, and takes it away unless the press is cancelled.
  element.addEventListener('mousedown', (event) => event.preventDefault());
  element.addEventListener('gotpointercapture', () => element.focus({ preventScroll: true }));
  element.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
    if (!element.hasPointerCapture(pointerId)) return;
    const { left, right, top, bottom } = within.getBoundingClientRect();
    moveTo(shareOf(box, clamp(clientX + offset[0], left, right), clamp(clientY + offset[1], top, bottom)));
  });
  element.addEventListener('keydown', (event) => {
    const direction = KEY_MOVES[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    const distance = keyStep * (event.shiftKey ? SHIFT_FACTOR : 1);
    const { left, right, top, bottom } = within.getBoundingClientRect();
    const [least, most] = [shareOf(box, left, top), shareOf(box, right, bottom)];
    // A grip that is outside already may come back, step by step.
    const moved = (share, axis) =>
      clamp(share + direction[axis] * distance, Math.min(share, least[axis]), Math.max(share, most[axis]));
    moveTo(position().map(moved));
  });
  return element;
}
