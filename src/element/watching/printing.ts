// Pictures that have yet to load when the page is printed.

import { listen, type PageWindow, sharedWatch } from './shared-watches.js';

/** Chromium waits for no longer than this. */
const LONGEST_HOLD_MS = 2000;

/** Chromium puts printing off while an image loads, but not while a worker is busy. So one image follows another. */
function holdPrinting(view: PageWindow, work: Promise<unknown>): void {
  let end = performance.now() + LONGEST_HOLD_MS;
  // Printing waits only if the first is not in the cache.
  const src = `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" id="${end}"/>`;
  const loadAnother = (): void => {
    if (performance.now() < end) Object.assign(new view.Image(), { onload: loadAnother, src });
  };
  loadAnother();
  void work.then(() => (end = 0));
}

/** Calls the listeners before the page is printed. Where the browser can, it waits for the promises that they give. */
export const watchPrinting = sharedWatch<() => Promise<unknown> | undefined>((view, listeners, signal) => {
  const prepare = (): void => {
    const work = [...listeners.values()].flatMap((listener) => listener() ?? []);
    if (work.length) holdPrinting(view, Promise.allSettled(work));
  };
  listen(view, 'beforeprint', prepare, signal);
  // This comes later, when the page's own listeners have run and its rules for print apply, and again afterwards.
  listen(view.matchMedia('print'), 'change', prepare, signal);
});
