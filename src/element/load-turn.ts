// The order in which elements start to load. Hundreds of downloads at once would delay the few that are seen.

/** The most that the others wait for the elements in view, so that a stalled download holds up nobody. */
const LONGEST_WAIT_MS = 400;

const loadsInView = new Set<Promise<unknown>>();

const sleep = (ms?: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Runs a load: at once for an element that goes first, else after those have ended. */
export async function inTurn(goesFirst: boolean, load: () => Promise<void>): Promise<void> {
  if (!goesFirst) {
    await sleep();
    if (loadsInView.size) await Promise.race([Promise.allSettled(loadsInView), sleep(LONGEST_WAIT_MS)]);
    return load();
  }
  const loading = load();
  loadsInView.add(loading);
  return loading.finally(() => loadsInView.delete(loading));
}
