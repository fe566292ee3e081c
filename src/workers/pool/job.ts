import type { ImageContent, Result, Task } from '../messages.js';
import type { Screen } from './screen.js';

/** How the caller follows and steers a piece of work. */
export interface Steering {
  signal: AbortSignal;
  /** Asked whenever a worker is free: work for a picture in view goes first. */
  isUrgent?: () => boolean;
  onProgress?: (loaded: number, total: number) => void;
}

/** What the pool is asked to do. */
export interface Order extends Steering {
  task: Task;
  /** Makes the content anew, when a worker has none. It is handed over, not copied. */
  provide?: () => Promise<ImageContent>;
  /** Rough ms, for the whole task and for its heaviest step. */
  cost: number;
  stepCost?: number;
  screen?: Screen;
}

/** A result whose `data`, once used, can go back to the worker for the next one. */
export interface Delivery extends Result {
  recycle: () => void;
}

/** An order on its way through the pool. */
export interface Job extends Order {
  id: number;
  /** What `provide` made, until it is sent. */
  provided?: ImageContent;
  /** Whether a worker has died under it. */
  retried?: boolean;
  resolve: (delivery: Delivery) => void;
  reject: (error: unknown) => void;
}

let lastId = 0;

/** An id for a job, an image or a screen. */
export function nextId(): number {
  return ++lastId;
}
