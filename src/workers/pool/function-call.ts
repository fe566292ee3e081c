// A job may have to wait for a function of the page. Meanwhile its workers count as free, so that a slow function holds
// up only its own picture, and may itself use the pool.

import { callFunction } from '../../effects/pixel-functions.js';
import type { JobReply } from '../messages.js';
import type { Job } from './job.js';
import type { PoolWorker } from './pool-worker.js';

/** Calls the function that a worker asks for, and sends it the pixels. It rejects with the function's error. */
export async function answerCall(
  worker: PoolWorker,
  job: Job,
  { id, call, pixels }: JobReply & { type: 'call' },
): Promise<void> {
  worker.setWaiting(job, true);
  const made = await callFunction(call, pixels, job.signal);
  // The job may have been stopped, or have lost its worker and begun again.
  if (job.signal.aborted || !worker.running.has(id)) return;
  worker.setWaiting(job, false);
  worker.answerCall(id, made);
}
