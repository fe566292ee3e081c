// All elements update together. If each read the page and then wrote to it in turn, the browser would have to
// lay the page out once for each of them.

import { viewOf } from './watching/shared-watches.js';

export interface Updatable {
  /** One update. It yields wherever it goes from reading the page to writing it, or back. */
  update(): Generator<void, void>;
}

const due = new Set<Updatable>();

/** Takes all updates to their next `yield`, again and again until they have ended. */
function runUpdates(): void {
  let updates = Array.from(due, (element) => element.update());
  due.clear();
  while (updates.length) updates = updates.filter(goOn);
}

/** Returns false once the update has ended. One that throws does not stop the others. */
function goOn(update: Generator<void, void>): boolean {
  try {
    return !update.next().done;
  } catch (error) {
    reportError(error);
    return false;
  }
}

/** Updates an element in a microtask, once however often this is called. */
export function scheduleUpdate(element: Updatable): void {
  if (!due.size) queueMicrotask(runUpdates);
  due.add(element);
}

const frameCallbacks = new WeakMap<Document, Set<() => void>>();

/** Calls a function once in the next frame. All share one callback, as microtasks would run between two. */
export function inNextFrame(element: Element, callback: () => void): void {
  const view = viewOf(element);
  const { document } = view;
  if (!frameCallbacks.has(document)) {
    const callbacks = new Set<() => void>();
    frameCallbacks.set(document, callbacks);
    view.requestAnimationFrame(() => {
      frameCallbacks.delete(document);
      for (const each of callbacks) each();
    });
  }
  frameCallbacks.get(document)!.add(callback);
}
