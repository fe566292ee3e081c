import type { PictureError } from '../../base/picture-error.js';
import type { ImageContent, Result, WorkerTask } from '../messages.js';
import type { WorkerCanvas } from './worker-canvas.js';

/** Who goes first, from the lowest number. A result that somebody waits for goes before an animation's next frame. */
export const PRIORITY = { inView: 0, outOfView: 1, nextFrame: 2 } as const;
export type Priority = (typeof PRIORITY)[keyof typeof PRIORITY];

/** How a caller stops, ranks and follows a piece of work. */
export interface WorkOptions {
  signal: AbortSignal;
  /** Asked whenever a worker is free, as the page may scroll. The default is `inView`. */
  priority?: () => Priority;
  onProgress?: (loaded: number, total: number) => void;
}

/** What the pool is asked to do. */
export interface JobRequest extends WorkOptions {
  task: WorkerTask;
  /** Makes a copy of the content of the task's input with this index, for a worker that lacks it. */
  provide: (input: number) => Promise<ImageContent>;
  /** Estimated ms for the whole task. */
  cost: number;
  /** Estimated ms for its steps alone, which helpers can share. */
  stepCost: number;
  /** The canvas that the task's output names. */
  canvas?: WorkerCanvas;
  /** Called once, for a task that reports its decoding. */
  onDecoded?: (result: Result) => void;
}

export function priorityOf({ priority }: Pick<WorkOptions, 'priority'>): Priority {
  return priority?.() ?? PRIORITY.inView;
}

export interface JobResult extends Result {
  /** Gives `data` back to the worker, for its next result. */
  recycle: () => void;
}

/** A request on its way through the pool. */
export interface Job extends JobRequest {
  id: number;
  /** When it was submitted, in ms. */
  submittedAt: number;
  /**
   * The indices of all inputs that a worker has lacked. Each retry sends them all, or a worker could evict one for
   * the other without end.
   */
  missing: Set<number>;
  /** What `provide` has made, by the input's index, until it is transferred to a worker. */
  provided: Map<number, ImageContent>;
  /** Whether `provide` is at work. The job is in the queue meanwhile, but cannot start. */
  awaitsContent: boolean;
  /** Whether a worker has reported its decoding. */
  isDecoded: boolean;
  /** Whether a worker has died while it had this job, and since any report of its decoding. */
  hasLostWorker: boolean;
  resolve: (result: JobResult) => void;
  reject: (error: PictureError) => void;
}
