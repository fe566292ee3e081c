import { clamp } from '../settings/numbers.js';
import type { Change } from '../state/store.js';

/** Moves the zoomed picture by so many CSS pixels, but no further than until its edge meets that of its pane. */
export function panBy(right: number, down: number): Change {
  const result = document.querySelector<HTMLElement>('#result')!;
  const pane = result.parentElement!;
  const moved = (offset: number, distance: number, spare: number): number => {
    const room = Math.max(0, spare / 2);
    return clamp(clamp(offset, -room, room) + distance, -room, room);
  };
  return ({ view }) => {
    const x = moved(view.pan[0], right, result.offsetWidth - pane.offsetWidth);
    const y = moved(view.pan[1], down, result.offsetHeight - pane.offsetHeight);
    return { view: { ...view, pan: [x, y] } };
  };
}
