// A grip is a button that is moved over a box. Its position is in shares of the box's width and height.
import { html, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { styleMap } from 'lit/directives/style-map.js';
import { clamp } from '../settings/numbers.js';
import type { Point } from '../settings/types.js';

export interface Grip {
  readonly name: string;
  readonly label: string;
  readonly position: Point;
  /** The width and height of a grip that is a whole surface. */
  readonly extent?: Point;
  readonly isCurrent?: boolean;
  readonly box: () => Element;
  /** A move stops at the edges of this. */
  readonly within: () => Element;
  /** How far an arrow key moves it. */
  readonly keyStep: number;
  readonly moveTo: (point: Point) => void;
  /** Takes the steps of the arrow keys in place of `moveTo`. */
  readonly step?: (steps: Point) => void;
}

const KEY_MOVES: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const SHIFT_FACTOR = 10;

/** From the pointer to the middle of a grip that is held, so that it does not jump when it is taken by its rim. */
const offsets = new WeakMap<Element, Point>();

/** Where a point of the viewport lies in a box. */
export function shareOf(box: Element, clientX: number, clientY: number): Point {
  const { left, top, width, height } = box.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

function take(event: PointerEvent): void {
  if (event.button) return;
  // What lies under the grip may have a drag of its own.
  event.stopPropagation();
  const element = event.currentTarget as HTMLElement;
  const { x, y, width, height } = element.getBoundingClientRect();
  offsets.set(element, [x + width / 2 - event.clientX, y + height / 2 - event.clientY]);
  element.setPointerCapture(event.pointerId);
  element.focus({ preventScroll: true });
}

function drag({ box, within, moveTo }: Grip, { currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
  const element = currentTarget as Element;
  const offset = offsets.get(element);
  if (!offset || !element.hasPointerCapture(pointerId)) return;
  const { left, right, top, bottom } = within().getBoundingClientRect();
  moveTo(shareOf(box(), clamp(clientX + offset[0], left, right), clamp(clientY + offset[1], top, bottom)));
}

function press({ box, within, position, keyStep, moveTo, step }: Grip, event: KeyboardEvent): void {
  const direction = KEY_MOVES[event.key];
  if (!direction || event.altKey || event.metaKey) return;
  event.preventDefault();
  const factor = event.shiftKey ? SHIFT_FACTOR : 1;
  if (step) return step([direction[0] * factor, direction[1] * factor]);
  const { left, right, top, bottom } = within().getBoundingClientRect();
  const [least, most] = [shareOf(box(), left, top), shareOf(box(), right, bottom)];
  const moved = (axis: number): number => {
    const share = position[axis];
    // A grip that is outside already may come back, step by step.
    return clamp(share + direction[axis] * factor * keyStep, Math.min(share, least[axis]), Math.max(share, most[axis]));
  };
  moveTo([moved(0), moved(1)]);
}

/** Safari gives a button no focus on a click, and takes it away unless the press is cancelled. */
function keepFocus(event: MouseEvent): void {
  event.preventDefault();
}

export function grip(options: Grip): TemplateResult {
  const { name, label, position, extent, isCurrent } = options;
  return html`<button
    type="button"
    class=${extent ? 'grip surface' : 'grip'}
    style=${styleMap({ '--x': position[0], '--y': position[1], '--across': extent?.[0], '--down': extent?.[1] })}
    name=${name}
    title=${label}
    aria-label=${label}
    aria-describedby="grip-help"
    aria-current=${ifDefined(isCurrent)}
    @pointerdown=${take}
    @mousedown=${keepFocus}
    @pointermove=${(event: PointerEvent) => drag(options, event)}
    @keydown=${(event: KeyboardEvent) => press(options, event)}
  ></button>`;
}
