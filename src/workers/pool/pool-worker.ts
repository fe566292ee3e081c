import type { Pixels } from '../../base/pixels.js';
import { type BandMessage, defined, type ImageContent, isVideoFrame, transferListOf } from '../messages.js';
import { Connection, type ConnectionEvents, type Place } from './connection.js';
import type { Job } from './job.js';
import type { WorkerCanvas } from './worker-canvas.js';

const IDLE_MS = 1000;
/** A worker with decoded pictures stays longer: the next change of effect would have to decode them again. */
const IDLE_WITH_IMAGES_MS = 30_000;

/** A job this many times lighter than each job of a busy worker may run beside them. */
const OVERTAKE_RATIO = 4;
/** A smaller buffer is quicker made anew than sent back. */
const LEAST_RECYCLED_BYTES = 1 << 18;

/**
 * The page keeps the original. Copying it once and transferring the copy is quicker than `postMessage`, which
 * copies twice.
 */
function copyOf(content: ImageContent | undefined): ImageContent | undefined {
  if (isVideoFrame(content)) return content.clone();
  if (content && 'data' in content) return { ...content, data: content.data.slice() };
  return content instanceof Uint8Array ? content.slice() : content;
}

function transferableOf(content: ImageContent | undefined): Transferable | undefined {
  if (!content || content instanceof Blob) return undefined;
  if (content instanceof Uint8Array) return content.buffer;
  return 'data' in content ? content.data.buffer : content;
}

/** The worker that runs each job, and then its helpers. */
const workersOfJob = new WeakMap<Job, PoolWorker[]>();

/** One worker of the pool, as the page sees it: what it is doing and what it holds. */
export class PoolWorker {
  readonly place: Place;
  /** The jobs that it runs, by id. */
  readonly running = new Map<number, Job>();
  /** The ids of the images that it may have in its cache. */
  readonly images = new Set<number>();
  readonly canvases = new Map<number, WorkerCanvas>();
  /** How many jobs it has started since it last took one for having waited too long. */
  startsByPriority = 0;
  /** Whether it has given a result. Its first takes long, as the browser still compiles its code. */
  isWarm = false;
  /** The jobs of other workers for which it computes bands. */
  readonly #helping = new Set<Job>();
  /** Those of its jobs that wait for a function of the page, and so add nothing to its load. */
  readonly #waiting = new Set<Job>();
  readonly #connection: Connection;
  readonly #onIdle: () => void;
  #isRetired = false;
  #load = 0;
  /** The cost of its lightest job, or undefined until it is next asked for. */
  #lightest: number | undefined;
  #idleTimer: number | undefined;

  /** `onIdle` is called when it has had nothing to do for long enough to be closed. */
  constructor(place: Place, events: ConnectionEvents, onIdle: () => void) {
    this.place = place;
    this.#connection = new Connection(place, events);
    this.#onIdle = onIdle;
    this.#resetTimers();
  }

  get jobs(): Job[] {
    return [...this.running.values(), ...this.#helping];
  }

  get hasStarted(): boolean {
    return this.#connection.hasStarted;
  }

  /** The estimated ms of all its jobs. */
  get load(): number {
    return this.#load;
  }

  /** Whether it can take a job now, if it may be up to `aheadMs` of work ahead. */
  hasRoom(job: Job, aheadMs: number): boolean {
    // A new worker is slow on its first job, so further jobs are not queued on it: another worker may be free sooner.
    if (!this.#load || (this.isWarm && this.#load < aheadMs)) return true;
    this.#lightest ??= Math.min(...this.jobs.filter((other) => !this.#waiting.has(other)).map(({ cost }) => cost));
    return this.#lightest > OVERTAKE_RATIO * job.cost;
  }

  /** Closes it as soon as it has nothing to do, because the configuration has changed. */
  retire(): void {
    this.#isRetired = true;
    this.#resetTimers();
  }

  run(job: Job, helpers: PoolWorker[]): void {
    const { id, task, canvas, provided } = job;
    const offscreen = canvas && !this.canvases.has(canvas.id) ? canvas.transfer() : undefined;
    for (const helper of helpers) helper.#help(job);
    workersOfJob.set(job, [this, ...helpers]);
    const inputs = task.inputs.map((input, index) => ({
      ...input,
      content: provided.get(index) ?? (this.images.has(input.image) ? undefined : copyOf(input.content)),
    }));
    const transfer = defined<Transferable>(offscreen, ...inputs.map(({ content }) => transferableOf(content)));
    provided.clear();

    if (canvas) this.canvases.set(canvas.id, canvas);
    for (const { image } of inputs) this.images.add(image);
    this.running.set(id, job);
    this.#changeLoad(job.cost);
    this.#connection.post(
      { type: 'run', id, task: { ...task, inputs }, helpers: helpers.length, canvas: offscreen },
      transfer,
    );
  }

  /** Passes a message about a band on to the other worker, unless the job has ended. */
  relay(message: BandMessage): void {
    const job = this.jobs.find(({ id }) => id === message.id);
    const receiver = job && workersOfJob.get(job)![message.type === 'band' ? 1 + message.helper : 0];
    if (receiver) receiver.#connection.post(message, transferListOf(message));
  }

  /** Notes, here and in its helpers, whether a job that it runs waits for a function of the page. */
  setWaiting(job: Job, isWaiting: boolean): void {
    for (const worker of workersOfJob.get(job)!) {
      if (isWaiting) worker.#waiting.add(job);
      else worker.#waiting.delete(job);
      worker.#changeLoad(isWaiting ? -job.cost : job.cost);
    }
  }

  answerCall(id: number, pixels: Pixels): void {
    this.#connection.post({ type: 'called', id, pixels }, [pixels.data.buffer]);
  }

  /** Tells the worker to stop working on a job. If it runs that job, it stays busy until it has answered. */
  cancel(job: Job): void {
    const wasHelping = this.#helping.delete(job);
    if (!wasHelping && !this.running.has(job.id)) return;
    this.#connection.post({ type: 'cancel', id: job.id });
    if (wasHelping) this.#removeLoad(job);
  }

  /** Stops waiting for the answer to a job. */
  forget(job: Job): void {
    if (this.running.delete(job.id)) this.#removeLoad(job);
  }

  /** Frees an image or a canvas, if the worker has it. */
  drop(id: number, staysOnShow = false): void {
    if (!this.images.delete(id) && !this.canvases.delete(id)) return;
    this.#connection.post({ type: 'drop', id, staysOnShow });
    this.#resetTimers();
  }

  recycle(data: Uint8ClampedArray<ArrayBuffer>): void {
    if (data.length >= LEAST_RECYCLED_BYTES) this.#connection.post({ type: 'recycle', data }, [data.buffer]);
  }

  close(): void {
    clearTimeout(this.#idleTimer);
    // A host on the page's thread cannot be terminated, so it has to be emptied.
    for (const id of this.images) this.#connection.post({ type: 'drop', id });
    this.#connection.close();
  }

  #help(job: Job): void {
    this.#helping.add(job);
    this.#changeLoad(job.cost);
    this.#connection.post({ type: 'help', id: job.id });
  }

  get #isComputing(): boolean {
    for (const job of this.running.values()) if (!this.#waiting.has(job)) return true;
    return false;
  }

  #removeLoad(job: Job): void {
    this.#changeLoad(this.#waiting.delete(job) ? 0 : -job.cost);
  }

  #changeLoad(cost: number): void {
    // Rounding must not leave an idle worker with a load.
    this.#load = this.running.size + this.#helping.size > this.#waiting.size ? this.#load + cost : 0;
    this.#lightest = undefined;
    this.#resetTimers();
  }

  /** After any change of its work: a busy worker is watched for silence, and an idle one is closed in time. */
  #resetTimers(): void {
    clearTimeout(this.#idleTimer);
    this.#connection.expectReply(this.#isComputing);
    if (this.#load || this.#waiting.size || this.canvases.size) return;
    const idleMs = this.images.size ? IDLE_WITH_IMAGES_MS : IDLE_MS;
    this.#idleTimer = setTimeout(this.#onIdle, this.#isRetired ? 0 : idleMs);
  }
}
