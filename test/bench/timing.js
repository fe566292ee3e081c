/** A first run longer than this many ms is not repeated, where it cannot be among the fastest. */
const SLOW = 1500;

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The milliseconds that `work` takes. It starts on a new task, so that clean-up from before is not counted. */
export async function time(work) {
  await new Promise((resolve) => setTimeout(resolve));
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Times each contender `runs` times after a warm-up, in turn, so that a change of load hits all
 * alike. A contender is `{ run, isPeer? }`, and comes back with its median `ms` and its `runs`.
 */
export async function race(contenders, runs) {
  const warmUps = [];
  for (const { run } of contenders) warmUps.push(await time(run));
  const fastestPeer = Math.min(...warmUps.filter((_, i) => contenders[i].isPeer));
  const isHopeless = (i) => contenders[i].isPeer && warmUps[i] > Math.max(SLOW, 3 * fastestPeer);

  const times = contenders.map((_, i) => (isHopeless(i) ? [warmUps[i]] : []));
  for (let round = 0; round < runs; round++) {
    for (const [i, { run }] of contenders.entries()) if (!isHopeless(i)) times[i].push(await time(run));
  }
  return contenders.map((contender, i) => ({ ...contender, ms: median(times[i]), runs: times[i].length }));
}
