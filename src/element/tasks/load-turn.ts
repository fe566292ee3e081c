// The order in which elements start to load. Hundreds of downloads at once would delay the few that are seen.

/** The most that the others wait for the loads that go first, so that a stalled download holds up nobody. */
const LONGEST_WAIT_MS = 400;

const firstLoads = new Set<Promise<unknown>>();

/** What the others wait for. Those that start in the same task share one promise. */
let nextTurn: Promise<unknown> | undefined;

const sleep = (ms?: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

async function waitForFirstLoads(): Promise<void> {
  // By the next task, all elements that go first have started.
  await sleep();
  nextTurn = undefined;
  if (firstLoads.size) await Promise.race([Promise.allSettled(firstLoads), sleep(LONGEST_WAIT_MS)]);
}

/** Runs a load: at once for an element that goes first, else after those have ended. */
export async function inTurn<Value>(goesFirst: boolean, load: () => Promise<Value>): Promise<Value> {
  if (!goesFirst) return (nextTurn ??= waitForFirstLoads()).then(load);
  const loading = load();
  firstLoads.add(loading);
  return loading.finally(() => firstLoads.delete(loading));
}
