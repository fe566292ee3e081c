import { abortable, throwIfAborted } from '../base/abort.js';

const ignore = (): void => {};

/** Runs asynchronous calls one after another, in the order made. Each can be aborted alone or with all. */
export class CallQueue {
  readonly #calls = new Set<AbortController>();
  /** The end of the last call, without its value: that may be large, and belongs to the caller. */
  #last: Promise<void> = Promise.resolve();

  /** Starts at once when nothing is ahead, so that a canvas is read as it is at the call. */
  add<Value>(call: (signal: AbortSignal) => Promise<Value>, callerSignal?: AbortSignal | null): Promise<Value> {
    const control = new AbortController();
    const abort = (): void => control.abort(callerSignal?.reason);
    if (callerSignal?.aborted) abort();
    callerSignal?.addEventListener('abort', abort);
    const run = async (): Promise<Value> => {
      try {
        throwIfAborted(control.signal);
        return await call(control.signal);
      } finally {
        this.#calls.delete(control);
        callerSignal?.removeEventListener('abort', abort);
      }
    };
    const isFirst = !this.#calls.size;
    this.#calls.add(control);
    // The call takes its place in the queue before it runs, since listeners to its events may make further calls.
    const before = this.#last;
    let finish!: (outcome: Promise<Value>) => void;
    const outcome = new Promise<Value>((resolve) => (finish = resolve));
    this.#last = outcome.then(ignore, ignore);
    finish(isFirst ? run() : before.then(run));
    const result = abortable(outcome, control.signal);
    // Of several calls in a row, users await only the last. Events report the failures of the others.
    result.catch(ignore);
    return result;
  }

  abortAll(): void {
    for (const control of this.#calls) control.abort();
  }
}
