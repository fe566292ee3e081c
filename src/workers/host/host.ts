import build from 'embedded:build';
import { abortable } from '../../base/abort.js';
import { asPictureError } from '../../base/failure.js';
import type { Pixels } from '../../base/pixels.js';
import { loadSimd } from '../../engine/run/backend.js';
import type { FunctionCall } from '../../engine/step.js';
import {
  type BandMessage,
  defined,
  isClosable,
  type Post,
  type Reply,
  type Request,
  type Result,
  type WorkerTask,
  transferListOf,
} from '../messages.js';
import { type Bytes, recycleBuffer } from './buffers.js';
import { ImageCache } from './image-cache.js';
import { MissingContent } from './input-reader.js';
import { emptyCanvas } from './outputs.js';
import { runTask } from './run-task.js';
import { computeBand, type Helper } from './shared-filter.js';

const PROGRESS_EVERY_MS = 100;
const PROGRESS_PER_STEP = 1000;

type RequestOf<Type extends Request['type']> = Extract<Request, { type: Type }>;

/** Holds a lock for as long as the worker lives. The page waits for the same lock, and so learns when the worker ends. */
function holdLock(name: string): Promise<boolean> {
  return new Promise<boolean>((resolve, reject) => {
    const holdForEver = (): Promise<never> => new Promise(() => resolve(true));
    navigator.locks.request(name, holdForEver).catch(reject);
  }).catch(() => false);
}

function reads({ inputs }: WorkerTask, id: number): boolean {
  return inputs.some(({ image }) => image === id);
}

function failureReply(id: number, task: WorkerTask, error: unknown): Reply {
  if (error instanceof MissingContent) return { type: 'missing', id, input: task.inputs.indexOf(error.input) };
  const { code, message, cause } = asPictureError(error);
  return { type: 'failed', id, code, message, cause: (cause as Error | undefined)?.message };
}

/** Answers the pool's requests, in a worker or, where there can be none, on the page. */
export class Host {
  readonly #post: Post<Reply>;
  readonly #cache = new ImageCache((image, other) =>
    [...this.#running.keys()].some((task) => reads(task, image) && reads(task, other)),
  );
  readonly #canvases = new Map<number, OffscreenCanvas>();
  /** What cancels each job that this host runs or helps with, by the job's id. */
  readonly #controls = new Map<number, AbortController>();
  /** The tasks under way, each with the promise of its end. */
  readonly #running = new Map<WorkerTask, Promise<void>>();
  /** For each job that this host runs, what takes the answer of each of its helpers. */
  readonly #bandWaiters = new Map<number, ((outcome: Bytes | string) => void)[]>();
  /** For each job that waits for a page's function, what takes its pixels. */
  readonly #callWaiters = new Map<number, (pixels: Pixels) => void>();
  #started: Promise<void> | undefined;

  constructor(post: Post<Reply>) {
    this.#post = post;
  }

  receive(request: Request): void {
    switch (request.type) {
      case 'start':
        this.#started = this.#start(request);
        break;
      case 'run':
        this.#running.set(request.task, this.#run(request));
        break;
      case 'help':
        this.#signalFor(request.id);
        break;
      case 'band':
        void this.#computeBand(request);
        break;
      case 'band-done':
        this.#bandWaiters.get(request.id)?.[request.helper](request.outcome);
        break;
      case 'called':
        this.#callWaiters.get(request.id)?.(request.pixels);
        break;
      case 'cancel':
        this.#controls.get(request.id)?.abort();
        this.#controls.delete(request.id);
        break;
      case 'drop':
        void this.#drop(request);
        break;
      case 'recycle':
        recycleBuffer(request.data);
    }
  }

  async #start({ wasm, lock }: RequestOf<'start'>): Promise<void> {
    const [simd, locked] = await Promise.all([loadSimd(wasm), lock ? holdLock(lock) : false]);
    this.#post({ type: 'ready', build, simd, locked });
  }

  async #run({ id, task, helpers: helperCount, canvas }: RequestOf<'run'>): Promise<void> {
    const helpers = this.#helpersOf(id, helperCount);
    const signal = this.#signalFor(id);
    const onProgress = this.#progressReporter(id, task);
    let decodedAt: number | undefined;
    const onDecoded = (result: Result): void => {
      decodedAt = performance.now();
      this.#post({ type: 'decoded', id, result });
    };
    if (canvas) this.#canvases.set(task.output.canvas!, canvas);
    try {
      await this.#started;
      const target = task.output.canvas === undefined ? undefined : this.#canvases.get(task.output.canvas);
      const result = await runTask(task, {
        cache: this.#cache,
        canvas: target,
        helpers,
        signal,
        onDecoded,
        onProgress,
        callFunction: (call, pixels) => abortable(this.#callFunction(id, call, pixels), signal),
      });
      if (decodedAt) result.msAfterDecoding = performance.now() - decodedAt;
      this.#post(
        { type: 'done', id, result },
        defined<Transferable>(result.data?.buffer, result.reduced?.buffer, result.bitmap),
      );
    } catch (error) {
      this.#post(failureReply(id, task, error));
    }
    this.#bandWaiters.delete(id);
    this.#callWaiters.delete(id);
    for (const { content } of task.inputs) {
      if (isClosable(content)) content.close();
    }
    this.#controls.delete(id);
    this.#running.delete(task);
  }

  #callFunction(id: number, call: FunctionCall, pixels: Pixels): Promise<Pixels> {
    return new Promise((resolve) => {
      this.#callWaiters.set(id, resolve);
      this.#post({ type: 'call', id, call, pixels }, [pixels.data.buffer]);
    });
  }

  #helpersOf(id: number, count: number): Helper[] {
    const waiters: ((outcome: Bytes | string) => void)[] = [];
    this.#bandWaiters.set(id, waiters);
    return Array.from({ length: count }, (_, helper) => async (request) => {
      const outcome = await new Promise<Bytes | string>((resolve) => {
        waiters[helper] = resolve;
        this.#postBand({ type: 'band', id, helper, request });
      });
      if (typeof outcome === 'string') throw new Error(outcome);
      return outcome;
    });
  }

  async #computeBand({ id, helper, request }: RequestOf<'band'>): Promise<void> {
    const signal = this.#controls.get(id)?.signal;
    if (!signal) return;
    await this.#started;
    this.#postBand({ type: 'band-done', id, helper, outcome: await computeBand(request, signal).catch(String) });
  }

  #postBand(message: BandMessage): void {
    this.#post(message, transferListOf(message));
  }

  async #drop({ id, staysOnShow }: RequestOf<'drop'>): Promise<void> {
    // A cancelled task may still store what it has decoded, and a new one may be reading the pixels.
    const findUser = (): [WorkerTask, Promise<void>] | undefined =>
      [...this.#running].find(([task]) => reads(task, id));
    for (let user = findUser(); user; user = findUser()) await user[1];
    this.#cache.drop(id);
    const canvas = this.#canvases.get(id);
    if (canvas && !staysOnShow) emptyCanvas(canvas);
    this.#canvases.delete(id);
  }

  #signalFor(id: number): AbortSignal {
    const control = new AbortController();
    this.#controls.set(id, control);
    return control.signal;
  }

  /** Posts a job's progress now and then, and never a smaller number than before. */
  #progressReporter(id: number, task: WorkerTask): (stepsDone: number) => void {
    let reportedAt = performance.now();
    let loaded = 0;
    return (stepsDone) => {
      if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
      reportedAt = performance.now();
      loaded = Math.max(loaded, Math.floor(Math.min(stepsDone, task.steps.length) * PROGRESS_PER_STEP));
      this.#post({ type: 'progress', id, loaded, total: task.steps.length * PROGRESS_PER_STEP });
    };
  }
}
