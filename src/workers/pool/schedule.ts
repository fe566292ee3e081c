// Which waiting job goes next, and to which worker.

import { type Job, PRIORITY, type Priority, priorityOf } from './job.js';
import type { PoolWorker } from './pool-worker.js';

/**
 * A worker is sent several light jobs at once, up to this many estimated ms. The page reads no replies while it
 * draws, so with one job at a time it would get only one result for each frame.
 */
const AHEAD_MS = 32;
/** An animation's frames get a lower limit, which leaves room for a new picture. */
const FRAMES_AHEAD_MS = 8;
/** A page with thousands of pictures takes longer to draw, so the limit grows by this much for each waiting job. */
const AHEAD_MS_PER_WAITING = 0.05;
/**
 * So that no job starves, one that has waited `OVERDUE_MS` starts next once a worker has taken this many by
 * priority.
 */
const OVERDUE_MS = 1000;
const MOST_STARTS_BY_PRIORITY = 7;

export interface Workers {
  /** The workers that take new jobs. */
  active: PoolWorker[];
  /** Starts another worker and adds it to `active`, unless the pool is full. */
  add(): PoolWorker | undefined;
}

/** The worker that has the job's canvas, else the one that has decoded its picture. */
function holderOf({ task, canvas }: Job, { active }: Workers): PoolWorker | undefined {
  return (
    (canvas && active.find((worker) => worker.canvases.has(canvas.id))) ??
    active.find((worker) => worker.images.has(task.inputs[0]?.image))
  );
}

export function idleWorker(workers: Workers, except: PoolWorker[] = []): PoolWorker | undefined {
  return workers.active.find((worker) => !worker.load && !except.includes(worker)) ?? workers.add();
}

/** The job's holder, else an idle worker, else the least busy one with room. Nothing if the job has to wait. */
function workerFor(job: Job, workers: Workers, hasRoom: (worker: PoolWorker) => boolean): PoolWorker | undefined {
  const holder = holderOf(job, workers);
  if (holder) return hasRoom(holder) ? holder : undefined;
  const withRoom = workers.active.filter(hasRoom);
  return idleWorker(workers) ?? withRoom.sort((a, b) => a.load - b.load)[0];
}

/** By priority, then a picture that is already decoded, then by arrival. */
function inOrder(queue: Set<Job>, workers: Workers): { job: Job; priority: Priority }[] {
  const ranked = [...queue].map((job) => {
    const priority = priorityOf(job);
    return { job, priority, rank: 2 * priority + (holderOf(job, workers) ? 0 : 1) };
  });
  return ranked.sort((a, b) => a.rank - b.rank);
}

/** Calls `start` for each job of the queue that a worker has room for. `start` takes the job out of the queue. */
export function schedule(queue: Set<Job>, workers: Workers, start: (job: Job, worker: PoolWorker) => void): void {
  const now = performance.now();
  const unfinished = [...queue, ...workers.active.flatMap(({ jobs }) => jobs)];
  // A job whose worker has died runs alone, so that a second death is blamed on the right one.
  const isRetrying = unfinished.some((job) => job.hasLostWorker);
  const aheadMs = Math.max(AHEAD_MS, AHEAD_MS_PER_WAITING * queue.size);
  const aheadMsByPriority: Record<Priority, number> = {
    [PRIORITY.inView]: aheadMs,
    // A worker's jobs take turns whatever their priority, so these would hold up a job in view.
    [PRIORITY.outOfView]: unfinished.some((job) => priorityOf(job) === PRIORITY.inView) ? 0 : aheadMs,
    [PRIORITY.nextFrame]: FRAMES_AHEAD_MS,
  };
  const place = (job: Job, limitMs: number): PoolWorker | undefined => {
    if (job.awaitsContent) return undefined;
    return workerFor(job, workers, (worker) => (isRetrying ? !worker.load : worker.hasRoom(job, limitMs)));
  };

  for (const job of queue) {
    const worker = now - job.submittedAt > OVERDUE_MS ? place(job, aheadMs) : undefined;
    if (!worker || worker.startsByPriority < MOST_STARTS_BY_PRIORITY) continue;
    worker.startsByPriority = 0;
    start(job, worker);
  }
  for (const { job, priority } of inOrder(queue, workers)) {
    const worker = place(job, aheadMsByPriority[priority]);
    if (!worker) continue;
    worker.startsByPriority++;
    start(job, worker);
  }
}
