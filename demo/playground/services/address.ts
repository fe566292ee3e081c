// Keeps the settings in the page's address, and in the tab's storage for a visitor who comes back by a plain link.
import { readLink, writeLink } from '../link/link.js';
import type { Settings } from '../settings/types.js';
import { replaceSettings } from '../state/changes.js';
import { store } from '../state/store.js';

/** Safari throws when a page rewrites its address as often as a slider moves. */
const DELAY_MS = 300;
const STORAGE_KEY = 'picture-filter-playground';
const MOST_PROBLEMS = 3;

export const linkTo = (settings: Settings): string => new URL(`#${writeLink(settings)}`, location.href).href;

/** A browser may refuse storage. The address then still holds the settings. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

function follow(fragment: string): void {
  const { settings, problems } = readLink(fragment);
  const reasons = [...new Set(problems)].slice(0, MOST_PROBLEMS).join('; ');
  store.update(replaceSettings(settings));
  store.update({ isMidGesture: false, notice: reasons && `A part of this link was left out: ${reasons}.` });
}

export function followAddress(): void {
  let timer: number | undefined;
  store.subscribe(({ settings }, before) => {
    if (settings === before.settings) return;
    withStorage((storage) => storage.setItem(STORAGE_KEY, writeLink(settings)));
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, '', linkTo(settings)), DELAY_MS);
  });

  // A link that was opened stays in the address as it is, with any part that was left out.
  window.addEventListener('hashchange', ({ newURL }) => {
    follow(new URL(newURL).hash.slice(1));
    clearTimeout(timer);
  });
  const fragment = location.hash.slice(1);
  follow(fragment || (withStorage((storage) => storage.getItem(STORAGE_KEY)) ?? ''));
  if (fragment) clearTimeout(timer);
  store.update({ past: [] });
}
