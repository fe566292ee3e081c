import build from 'embedded:build';
import { loadSimd } from '../../engine/backend.js';
import { recycleBuffer } from './buffers.js';
import { asPictureError } from '../../base/failure.js';
import { ImageCache } from './image-cache.js';
import { type Post, present, type Reply, type Request } from '../messages.js';
import { runTask } from './run-task.js';
import { help } from './shared-filter.js';
import { MissingContent } from './task-input.js';

const PROGRESS_EVERY_MS = 100;
const PROGRESS_PER_STEP = 1000;

/** Holds a lock for as long as the worker lives: the page learns of its end by getting that lock. */
function holdLock(name: string): Promise<boolean> {
  return new Promise<boolean>((resolve, reject) => {
    navigator.locks.request(name, () => new Promise(() => resolve(true))).catch(reject);
  }).catch(() => false);
}

/** Answers the pool's requests, in a worker or, where there can be none, on the page. */
export function createHost(post: Post<Reply>): (request: Request) => void {
  const cache = new ImageCache();
  const screens = new Map<number, OffscreenCanvas>();
  const jobs = new Map<number, { control: AbortController; image?: number; ended?: Promise<void> }>();
  let started: Promise<unknown> | undefined;

  async function run({ id, task, helpers }: Request & { type: 'run' }, signal: AbortSignal): Promise<void> {
    let reported = performance.now();
    let loaded = 0;
    const onProgress = (steps: number): void => {
      if (performance.now() - reported < PROGRESS_EVERY_MS) return;
      reported = performance.now();
      loaded = Math.max(loaded, Math.floor(steps * PROGRESS_PER_STEP));
      post({ type: 'progress', id, loaded, total: task.steps.length * PROGRESS_PER_STEP });
    };
    try {
      await started;
      const result = await runTask(task, {
        cache,
        screen: screens.get(task.output.screen ?? 0),
        helpers,
        signal,
        onProgress,
      });
      post({ type: 'done', id, result }, present<Transferable>(result.data?.buffer, result.bitmap));
    } catch (error) {
      const { code, message, cause } = asPictureError(error);
      post(
        error instanceof MissingContent
          ? { type: 'missing', id }
          : { type: 'failed', id, code, message, cause: (cause as Error | undefined)?.message },
      );
    }
    for (const helper of helpers) helper.close();
    if (task.content instanceof ImageBitmap) task.content.close();
    jobs.delete(id);
  }

  async function drop(id: number): Promise<void> {
    // A cancelled job may still put what it has decoded into the cache.
    for (const { image, ended } of [...jobs.values()]) if (image === id) await ended;
    cache.drop(id);
    screens.delete(id);
  }

  return (request) => {
    const control = new AbortController();
    switch (request.type) {
      case 'start':
        started = Promise.all([loadSimd(request.wasm), !!request.lock && holdLock(request.lock)]).then(
          ([simd, locked]) => post({ type: 'ready', build, simd, locked }),
        );
        break;
      case 'run':
        if (request.canvas) screens.set(request.task.output.screen!, request.canvas);
        jobs.set(request.id, { control, image: request.task.image, ended: run(request, control.signal) });
        break;
      case 'help':
        jobs.set(request.id, { control });
        control.signal.addEventListener('abort', () => jobs.delete(request.id));
        void started?.then(() => control.signal.aborted || help(request.port, control.signal));
        break;
      case 'cancel':
        jobs.get(request.id)?.control.abort();
        break;
      case 'drop':
        void drop(request.id);
        break;
      case 'recycle':
        recycleBuffer(request.data);
    }
  };
}
