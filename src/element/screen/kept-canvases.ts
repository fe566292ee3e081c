// The count, for the whole page, of the full-size canvases that lie under screen copies.

import { settings, settingsListeners } from '../../base/settings.js';
import type { PageListener } from '../page-listener.js';

/** The bytes of each, with the one that has been unchanged for longest first. Being listed keeps no element alive. */
const kept = new Map<WeakRef<PageListener>, number>();
const references = new WeakMap<PageListener, WeakRef<PageListener>>();
const collected = new FinalizationRegistry<WeakRef<PageListener>>((reference) => count(reference, 0));
let total = 0;
let timer: number | undefined;

function count(reference: WeakRef<PageListener>, bytes: number): void {
  total += bytes - (kept.get(reference) ?? 0);
  kept.delete(reference);
  if (bytes) kept.set(reference, bytes);
}

/** Asks these elements in turn to give their canvases up, until the rest are within the limit. */
function trim(candidates: WeakRef<PageListener>[]): void {
  for (const reference of candidates) {
    if (total <= settings.maxKeptBytes) return;
    reference.deref()?.send({ type: 'canvas-unwanted' });
  }
}

/** The newest stays, as it is past the limit by itself only where `decode()` has asked for it. */
function trimOlder(): void {
  timer = undefined;
  trim([...kept.keys()].slice(0, -1));
}

function trimAll(): void {
  trim([...kept.keys()]);
}

/** Counts the canvas that an element has just painted, in place of its last. With 0 bytes, it has none. */
export function countKept(element: PageListener, bytes: number): void {
  if (!references.has(element)) {
    references.set(element, new WeakRef(element));
    collected.register(element, references.get(element)!);
    settingsListeners.add(trimAll);
  }
  count(references.get(element)!, bytes);
  // Until the next task, whoever has awaited a result finds it on the canvas.
  if (bytes && total > settings.maxKeptBytes) timer ??= setTimeout(trimOlder);
}
