import { submit } from './pool.js';

/** Waits on a worker's timer. A hidden page's own timers run only once a second. */
export async function sleepInWorker(ms: number, signal: AbortSignal): Promise<void> {
  await submit({
    signal,
    task: { inputs: [], steps: [], output: {}, waitMs: ms },
    provide: () => Promise.reject(new RangeError('A wait has no inputs.')),
    // So light that it starts beside any other job.
    cost: 0.001,
    stepCost: 0,
  });
}
