import { throwIfAborted } from './abort.js';

const SLICE_MS = 8;
const COPY_BYTES = 1 << 20;

/** Awaited between small pieces of work. It throws once the work is no longer wanted. */
export type Pacer = () => Promise<void>;

/** A message is the quickest way to the end of the task queue: timers are clamped. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Cuts long work into slices, so that the thread can handle messages, such as a cancellation, in between. */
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
  for (let at = 0; at < from.length; at += COPY_BYTES) {
    to.set(from.subarray(at, at + COPY_BYTES), at);
    await pace();
  }
}
