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

/** Whatever the browser throws on its own is a failure of the environment. */
export function asPictureError(cause: unknown): PictureError {
  if (cause instanceof PictureError) return cause;
  const message = `The browser could not process the picture (${String(cause)}). It may be short of memory: try a smaller one.`;
  return new PictureError('environment', message, { cause });
}

/** The value that `read` gives, or the error that it throws. */
export function attempt<Value>(read: () => Value): Value | PictureError {
  try {
    return read();
  } catch (error) {
    return asPictureError(error);
  }
}
