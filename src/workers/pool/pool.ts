// The one pool of workers that all pictures share, and the queue before it.

import { abortable } from '../../base/abort.js';
import { asPictureError } from '../../base/failure.js';
import { PictureError } from '../../base/picture-error.js';
import { changeSettings, type Configuration, settings } from '../../base/settings.js';
import type { JobReply } from '../messages.js';
import { isWorthSharing } from '../sharing.js';
import type { Place } from './connection.js';
import type { Job, JobRequest, JobResult } from './job.js';
import { nextId } from './next-id.js';
import { PoolWorker } from './pool-worker.js';

/** A job this many times lighter than each job of a busy worker may run beside them. */
const OVERTAKE_RATIO = 4;

const workers = new Set<PoolWorker>();
const queue = new Set<Job>();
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
  for (const worker of workers) worker.retire();
  dispatch();
}

/** Has a worker do a task. It rejects with a `PictureError`, at once when the signal is aborted. */
export function submit(request: JobRequest): Promise<JobResult> {
  const { signal } = request;
  let job: Job;
  const result = new Promise<JobResult>((resolve, reject) => {
    job = { ...request, id: nextId(), missing: new Set(), provided: new Map(), hasLostWorker: false, resolve, reject };
    enqueue(job);
    dispatch();
  });
  const cancel = (): void => withdraw(job);
  signal.addEventListener('abort', cancel);
  return abortable(result, signal).finally(() => signal.removeEventListener('abort', cancel));
}

/** Starts a worker, if there is none, so that it is ready when a short download ends. */
export function warmUp(): void {
  if (!activeWorkers().length) addWorker();
}

/** Frees what the workers hold under the id of an image or a canvas. */
export function drop(id: number): void {
  for (const worker of workers) worker.drop(id);
}

function enqueue(job: Job): void {
  if (job.signal.aborted) withdraw(job);
  else queue.add(job);
}

/** Takes a job out of the queue, and tells every worker that has it to stop. */
function withdraw(job: Job): void {
  queue.delete(job);
  for (const content of job.provided.values()) {
    if (content instanceof ImageBitmap) content.close();
  }
  job.provided.clear();
  for (const worker of workers) worker.cancel(job);
}

/** Frees the worker that ran a job, and its helpers. */
function releaseWorkers(job: Job): void {
  for (const worker of workers) {
    worker.forget(job);
    worker.cancel(job);
  }
}

function activeWorkers(): PoolWorker[] {
  return [...workers].filter((worker) => !worker.isRetired);
}

/** Starts another worker, unless the pool is full. */
function addWorker(): PoolWorker | undefined {
  const [place] = places;
  const limit = place === 'page' ? 1 : settings.workers;
  if (activeWorkers().length >= limit) return undefined;
  const worker: PoolWorker = new PoolWorker(
    place,
    {
      onReply: (reply) => onReply(worker, reply),
      onFailure: (hadStarted, cause) => onFailure(worker, hadStarted, cause),
    },
    () => removeWorker(worker),
  );
  workers.add(worker);
  return worker;
}

function removeWorker(worker: PoolWorker): void {
  workers.delete(worker);
  worker.close();
}

/** The worker that has the job's canvas, else the one that has decoded its picture. */
function holderOf({ task, canvas }: Job): PoolWorker | undefined {
  const active = activeWorkers();
  return (
    active.find((worker) => canvas && worker.canvases.has(canvas.id)) ??
    active.find((worker) => worker.images.has(task.inputs[0].image))
  );
}

function idleWorker(except: PoolWorker[] = []): PoolWorker | undefined {
  return activeWorkers().find((worker) => !worker.jobs.length && !except.includes(worker)) ?? addWorker();
}

/** The job's holder, else an idle worker, else one whose jobs it may overtake. Nothing if the job has to wait. */
function workerFor(job: Job): PoolWorker | undefined {
  const hasRoom = (worker: PoolWorker): boolean => worker.jobs.every((other) => other.cost > OVERTAKE_RATIO * job.cost);
  const holder = holderOf(job);
  if (holder) return hasRoom(holder) ? holder : undefined;
  return idleWorker() ?? activeWorkers().find(hasRoom);
}

/** All idle workers help with a heavy job, unless other jobs are waiting. */
function helpersFor(job: Job, worker: PoolWorker): PoolWorker[] {
  const helpers: PoolWorker[] = [];
  if (queue.size || !isWorthSharing(job.stepCost)) return helpers;
  for (;;) {
    const helper = idleWorker([worker, ...helpers]);
    if (!helper) return helpers;
    helpers.push(helper);
  }
}

/** Lower goes first: what is in view, and among equals a picture that is already decoded. */
function rankOf(job: Job): number {
  const isUrgent = job.isUrgent?.() ?? true;
  return (isUrgent ? 0 : 2) + (holderOf(job) ? 0 : 1);
}

/** Starts every queued job for which there is a worker. */
function dispatch(): void {
  const ranked = [...queue].map((job) => ({ job, rank: rankOf(job) }));
  ranked.sort((a, b) => a.rank - b.rank);
  for (const { job } of ranked) {
    const worker = workerFor(job);
    if (!worker) continue;
    queue.delete(job);
    try {
      worker.run(job, helpersFor(job, worker));
    } catch (error) {
      releaseWorkers(job);
      job.reject(asPictureError(error));
    }
  }
}

function onReply(worker: PoolWorker, reply: JobReply): void {
  const job = worker.running.get(reply.id);
  const isWanted = job !== undefined && !job.signal.aborted;
  if (reply.type === 'progress') {
    if (isWanted) job.onProgress?.(reply.loaded, reply.total);
    return;
  }
  if (job) releaseWorkers(job);
  if (!isWanted) {
    if (reply.type === 'done') reply.result.bitmap?.close();
  } else if (reply.type === 'done') {
    const { data } = reply.result;
    job.resolve({ ...reply.result, recycle: () => data && worker.recycle(data) });
  } else if (reply.type === 'failed') {
    job.reject(new PictureError(reply.code, reply.message, { cause: reply.cause }));
  } else {
    job.missing.add(reply.input);
    void resendWithContent(job);
  }
  dispatch();
}

async function resendWithContent(job: Job): Promise<void> {
  try {
    for (const input of job.missing) job.provided.set(input, await job.provide(input));
    enqueue(job);
    dispatch();
  } catch (error) {
    withdraw(job);
    job.reject(asPictureError(error));
  }
}

function onFailure(worker: PoolWorker, hadStarted: boolean, cause: unknown): void {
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
