import { throwIfAborted } from './failure.js';

const SLICE_MS = 8;

/** Awaited between small pieces of work. It throws once the work is no longer wanted. */
export type Pacer = () => Promise<void>;

/** A message is the quickest way to the end of the task queue: timers are clamped. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Cuts long work into slices, between which the thread hears a cancellation and serves others. */
export function createPacer(signal: AbortSignal): Pacer {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart > SLICE_MS) {
      await nextTask();
      sliceStart = performance.now();
    }
    throwIfAborted(signal);
  };
}

/** Copies in slices: the first touch of fresh memory is slow enough to hold up a thread. */
export async function copyPaced(from: Uint8ClampedArray, to: Uint8ClampedArray, pace: Pacer): Promise<void> {
  const step = 1 << 20;
  for (let at = 0; at < from.length; at += step) {
    to.set(from.subarray(at, at + step), at);
    await pace();
  }
}
