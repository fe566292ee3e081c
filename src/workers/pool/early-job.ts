import { abortable } from '../../base/abort.js';
import type { Result, WorkerTask } from '../messages.js';
import { type JobRequest, type JobResult, priorityOf, type WorkOptions } from './job.js';
import { submit } from './pool.js';

/** Whether two values of plain data are equal. A key that is undefined counts as absent. */
function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false;
  return Object.keys({ ...a, ...b }).every((key) => isSameData(a[key as keyof object], b[key as keyof object]));
}

/** What decides a task's result. An image's id stands for its content. */
function essenceOf({ inputs, steps, output }: WorkerTask): unknown {
  return [inputs.map(({ image, size, frame }) => [image, size, frame]), steps, output];
}

/**
 * A job that starts before anyone has asked for its result. It decodes a file, says so, and goes on with the task
 * that is expected next, which saves a trip to the worker. Its owner must cancel it, unless a claim has given a result.
 */
export class EarlyJob {
  /** Resolves when the picture is decoded. It rejects if the job fails before that. */
  readonly decoded: Promise<Result>;
  readonly #task: WorkerTask;
  readonly #control = new AbortController();
  #result!: Promise<JobResult>;
  /** Who ranks the job and hears of its progress: the file's load, and later whoever claims it. */
  #caller: Omit<WorkOptions, 'signal'>;

  /** The request's signal is not followed, as the job outlasts the load that starts it. */
  constructor(request: JobRequest) {
    this.#task = request.task;
    this.#caller = { priority: request.priority };
    this.decoded = new Promise((resolve, reject) => {
      this.#result = submit({
        ...request,
        task: { ...request.task, reportsDecoding: true },
        signal: this.#control.signal,
        priority: () => priorityOf(this.#caller),
        onProgress: (loaded, total) => this.#caller.onProgress?.(loaded, total),
        onDecoded: resolve,
      });
      this.#result.catch(reject);
    });
  }

  /** Does a request as `submit` does: by this job if that has the same task, and else by a new one in its place. */
  claim(request: JobRequest): Promise<JobResult> {
    if (!isSameData(essenceOf(request.task), essenceOf(this.#task))) {
      this.cancel();
      return submit(request);
    }
    this.#caller = request;
    return abortable(this.#result, request.signal);
  }

  cancel(): void {
    this.#control.abort(null);
    this.#result.then(
      ({ bitmap }) => bitmap?.close(),
      () => {},
    );
  }
}
