// Says where one gesture ends and the next begins, and has the keys for undo and redo.
// A gesture is a click, a drag, a key for as long as it is held, or all that is typed into one field.
import { redo, undo } from '../state/history.js';
import { type Change, store } from '../state/store.js';

const isInput = ({ target }: Event, type: string): boolean =>
  target instanceof HTMLInputElement && target.type === type;

function endGesture(): void {
  store.update({ isMidGesture: false });
}

function commandOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): Change | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // A keyboard with another alphabet goes by the key's place.
  const letter = /^[ -~]$/.test(key) ? key.toLowerCase() : code.replace('Key', '').toLowerCase();
  if (letter === 'z') return shiftKey ? redo : undo;
  return letter === 'y' && ctrlKey ? redo : undefined;
}

function onKey(event: KeyboardEvent): void {
  const command = commandOf(event);
  if (command) {
    // Every field shows a setting, so the browser's own undo for it would only disagree.
    event.preventDefault();
    store.update(command);
  } else if (!event.repeat && !isInput(event, 'text')) endGesture();
}

export function watchGestures(): void {
  const capture = { capture: true };
  for (const type of ['pointerdown', 'click', 'drop', 'paste', 'hashchange']) {
    window.addEventListener(type, endGesture, capture);
  }
  // Only in a text field: a slider gets the focus after its drag has begun.
  window.addEventListener('focusin', (event) => isInput(event, 'text') && endGesture(), capture);
  // A slider also fires this for each step of a held key.
  window.addEventListener('change', (event) => isInput(event, 'range') || endGesture(), capture);
  window.addEventListener('keydown', onKey, capture);
}
