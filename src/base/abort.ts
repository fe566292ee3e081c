import { PictureError } from './picture-error.js';

/** What a stopped call rejects with. */
export function abortError(signal?: AbortSignal): PictureError {
  return new PictureError('aborted', 'The work on the picture was stopped.', { cause: signal?.reason });
}

export function throwIfAborted(signal: AbortSignal): void {
  if (signal.aborted) throw abortError(signal);
}

/** Settles as the promise does, or rejects as soon as the signal is aborted. */
export function abortable<Value>(promise: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortError(signal));
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void promise.then(resolve, reject).then(() => signal.removeEventListener('abort', abort));
  });
}

/** A signal for work that nobody can stop. */
export function neverAborted(): AbortSignal {
  return new AbortController().signal;
}

type Timers = Pick<WindowOrWorkerGlobalScope, 'setTimeout' | 'clearTimeout'>;

/** A timer that the signal cancels. It is that of `scope`, and so slows down while that window is hidden. */
export function startTimer(ms: number, signal: AbortSignal, onTime: () => void, scope: Timers = globalThis): void {
  const cancel = (): void => scope.clearTimeout(timer);
  const timer = scope.setTimeout(() => {
    signal.removeEventListener('abort', cancel);
    onTime();
  }, ms);
  signal.addEventListener('abort', cancel);
}
