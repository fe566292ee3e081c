// The one pool of workers that all pictures share, and the queue before it.

import { abortError } from '../../base/abort.js';
import { asPictureError } from '../../base/failure.js';
import { nextTask } from '../../base/pacer.js';
import { PictureError } from '../../base/picture-error.js';
import { changeSettings, type Configuration, settings } from '../../base/settings.js';
import { isClosable, type JobReply } from '../messages.js';
import { isAlwaysWorthSharing, isWorthSharing } from '../sharing.js';
import type { Place } from './connection.js';
import { answerCall } from './function-call.js';
import type { Job, JobRequest, JobResult } from './job.js';
import { nextId } from './next-id.js';
import { PoolWorker } from './pool-worker.js';
import { idleWorker, schedule, type Workers } from './schedule.js';

/** For about this long after a result, the browser is busy drawing it. */
const DRAWING_MS = 50;

const workers = new Set<PoolWorker>();
/** The workers that are not retired. */
const roster: Workers = { active: [], add: addWorker };
const queue = new Set<Job>();
const dueDispatches = new Set<'microtask' | 'task'>();
let lastResultAt = -Infinity;
/** Where a host can run, best first. A place where one fails to start is removed. */
let places = configuredPlaces();

function configuredPlaces(): Place[] {
  if (!settings.workers) return ['page'];
  return settings.workerUrl ? [{ url: settings.workerUrl }, 'embedded', 'page'] : ['embedded', 'page'];
}

/** Sets page-wide options. Work under way finishes as it began. */
export function configure(options: Configuration = {}): void {
  const before = { ...settings };
  changeSettings(options);
  if (before.workerUrl === settings.workerUrl && before.workers === settings.workers) return;
  places = configuredPlaces();
  retireWorkers();
  dispatch();
}

/** Further jobs go to new workers. */
function retireWorkers(): void {
  for (const worker of roster.active.splice(0)) worker.retire();
}

/** Has a worker do a task. It rejects with a `PictureError`, at once when the signal is aborted. */
export function submit(request: JobRequest): Promise<JobResult> {
  const { signal } = request;
  return new Promise((resolve, reject) => {
    const cancel = (): void => {
      withdraw(job);
      reject(abortError(signal));
    };
    const job: Job = {
      ...request,
      id: nextId(),
      submittedAt: performance.now(),
      missing: new Set(),
      provided: new Map(),
      awaitsContent: false,
      isDecoded: false,
      hasLostWorker: false,
      resolve(result) {
        signal.removeEventListener('abort', cancel);
        resolve(result);
      },
      reject(error) {
        signal.removeEventListener('abort', cancel);
        reject(error);
      },
    };
    if (signal.aborted) return cancel();
    signal.addEventListener('abort', cancel);
    queue.add(job);
    dispatch();
  });
}

/** Starts a worker, if there is none, so that it is ready when a short download ends. */
export function warmUp(): void {
  if (!roster.active.length) addWorker();
}

/** Frees what the workers hold under the id of an image or a canvas. A canvas is emptied, unless it stays on show. */
export function drop(id: number, staysOnShow = false): void {
  for (const worker of workers) worker.drop(id, staysOnShow);
}

function enqueue(job: Job): void {
  if (job.signal.aborted) withdraw(job);
  else queue.add(job);
}

/** Takes a job out of the queue, and tells every worker that has it to stop. */
function withdraw(job: Job): void {
  queue.delete(job);
  for (const content of job.provided.values()) {
    if (isClosable(content)) content.close();
  }
  job.provided.clear();
  for (const worker of workers) worker.cancel(job);
}

function fail(job: Job, error: unknown): void {
  withdraw(job);
  job.reject(asPictureError(error));
}

/** Frees the worker that ran a job, and its helpers. */
function releaseWorkers(job: Job): void {
  for (const worker of workers) {
    worker.forget(job);
    worker.cancel(job);
  }
}

/** Starts another worker, unless the pool is full. */
function addWorker(): PoolWorker | undefined {
  const [place] = places;
  const limit = place === 'page' ? 1 : settings.workers;
  if (roster.active.length >= limit) return undefined;
  const worker: PoolWorker = new PoolWorker(
    place,
    {
      onReply: (reply) => onReply(worker, reply),
      onFailure: (hadStarted, cause) => onFailure(worker, hadStarted, cause),
    },
    () => removeWorker(worker),
  );
  workers.add(worker);
  roster.active.push(worker);
  return worker;
}

function removeWorker(worker: PoolWorker): void {
  workers.delete(worker);
  roster.active = roster.active.filter((other) => other !== worker);
  worker.close();
}

/** All idle workers help with a heavy job, unless other jobs are waiting. */
function helpersFor(job: Job, worker: PoolWorker): PoolWorker[] {
  const helpers: PoolWorker[] = [];
  const isHeavy = isAlwaysWorthSharing(job.stepCost);
  const isPageDrawing = performance.now() - lastResultAt < DRAWING_MS;
  if (queue.size || !isWorthSharing(job.stepCost) || (isPageDrawing && !isHeavy)) return helpers;
  for (;;) {
    const helper = idleWorker(roster, [worker, ...helpers]);
    if (!helper) break;
    helpers.push(helper);
  }
  // A worker that is still starting would hold up a short job. It is there for the next.
  return helpers.filter((helper) => isHeavy || helper.hasStarted);
}

function start(job: Job, worker: PoolWorker): void {
  queue.delete(job);
  try {
    worker.run(job, helpersFor(job, worker));
  } catch (error) {
    releaseWorkers(job);
    job.reject(asPictureError(error));
  }
}

/** Starts every queued job for which there is a worker. Calls that come before it runs are merged into one. */
function dispatch(when: 'microtask' | 'task' = 'microtask'): void {
  if (dueDispatches.has(when)) return;
  dueDispatches.add(when);
  void (when === 'task' ? nextTask() : Promise.resolve()).then(() => {
    dueDispatches.delete(when);
    schedule(queue, roster, start);
  });
}

function onReply(worker: PoolWorker, reply: JobReply): void {
  if (reply.type === 'band' || reply.type === 'band-done') return worker.relay(reply);
  const job = worker.running.get(reply.id);
  const isWanted = job !== undefined && !job.signal.aborted;
  if (reply.type === 'progress') {
    if (isWanted) job.onProgress?.(reply.loaded, reply.total);
    return;
  }
  if (reply.type === 'call') {
    if (isWanted) answerCall(worker, job, reply).catch((error: unknown) => fail(job, error));
    return dispatch();
  }
  if (reply.type === 'decoded') {
    if (!isWanted || job.isDecoded) return;
    // Decoding and filtering may each lose a worker.
    job.isDecoded = true;
    job.hasLostWorker = false;
    return job.onDecoded?.(reply.result);
  }
  if (job) releaseWorkers(job);
  if (!isWanted) {
    if (reply.type === 'done') reply.result.bitmap?.close();
  } else if (reply.type === 'done') {
    const { data } = reply.result;
    lastResultAt = performance.now();
    worker.isWarm = true;
    job.resolve({ ...reply.result, recycle: () => data && worker.recycle(data) });
  } else if (reply.type === 'failed') {
    job.reject(new PictureError(reply.code, reply.message, { cause: reply.cause }));
  } else {
    job.missing.add(reply.input);
    void resendWithContent(job);
  }
  // While the worker has other jobs, scheduling waits a task, so that one pass serves all the replies that have
  // arrived.
  // It also waits after `missing`, so that the job gets its content back before another takes its worker.
  if (queue.size) dispatch(worker.load || reply.type === 'missing' ? 'task' : 'microtask');
}

async function resendWithContent(job: Job): Promise<void> {
  job.awaitsContent = true;
  enqueue(job);
  try {
    for (const input of job.missing) job.provided.set(input, await job.provide(input));
    job.awaitsContent = false;
    if (job.signal.aborted) withdraw(job);
  } catch (error) {
    fail(job, error);
  }
  dispatch();
}

function onFailure(worker: PoolWorker, hadStarted: boolean, cause: unknown): void {
  // What has ended one worker may have ended the others, whose news is still to come.
  if (hadStarted && roster.active.includes(worker)) retireWorkers();
  removeWorker(worker);
  if (!hadStarted) givePlaceUp(worker.place, cause);
  for (const job of worker.jobs) {
    withdraw(job);
    releaseWorkers(job);
    // With a new id, late replies to the failed attempt are ignored.
    job.id = nextId();
    if (hadStarted && job.hasLostWorker) {
      const message = 'The worker died twice on this picture. The browser may be short of memory: try a smaller one.';
      job.reject(new PictureError('environment', message, { cause }));
    } else {
      job.hasLostWorker ||= hadStarted;
      enqueue(job);
    }
  }
  for (const canvas of worker.canvases.values()) canvas.onLost();
  dispatch();
}

function givePlaceUp(failed: Place, cause: unknown): void {
  if (!places.includes(failed)) return;
  places = places.filter((place) => place !== failed);
  if (typeof failed === 'object') console.warn(`picture-filter cannot use the worker at ${failed.url}.`, cause ?? '');
}
