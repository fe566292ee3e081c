import type { Job } from './job.js';
import { Link, type LinkEvents, type Place } from './link.js';
import { present } from '../messages.js';
import type { Screen } from './screen.js';

const IDLE_MS = 1000;
/** A worker with decoded pictures waits longer: the next change of effect would decode them again. */
const IDLE_WITH_IMAGES_MS = 30_000;

/** One worker of the pool, as the page sees it: what it is doing and what it holds. */
export class Member {
  readonly place: Place;
  readonly link: Link;
  /** The jobs that it runs, and those that it helps with. */
  readonly running = new Map<number, Job>();
  readonly helping = new Set<Job>();
  readonly images = new Set<number>();
  readonly screens = new Map<number, Screen>();
  /** It takes no more jobs, because the configuration has changed. */
  retired = false;
  readonly #onIdle: () => void;
  #idleTimer: number | undefined;

  constructor(place: Place, events: LinkEvents, onIdle: () => void) {
    this.place = place;
    this.link = new Link(place, events);
    this.#onIdle = onIdle;
  }

  get jobs(): Job[] {
    return [...this.running.values(), ...this.helping];
  }

  run(job: Job, helpers: Member[]): void {
    const { id, task, screen, provided } = job;
    const canvas = screen && !this.screens.has(screen.id) ? screen.handOver() : undefined;
    const ports = helpers.map((helper) => helper.#help(job));
    const content = provided && ('data' in provided ? provided.data.buffer : provided);
    job.provided = undefined;
    if (screen) this.screens.set(screen.id, screen);
    this.images.add(task.image);
    this.running.set(id, job);
    this.review();
    this.link.post(
      { type: 'run', id, task: { ...task, content: provided ?? task.content }, helpers: ports, canvas },
      present<Transferable>(...ports, canvas, content),
    );
  }

  /** Tells the worker to stop. A job that it runs keeps its place until it has answered. */
  cancel(job: Job): void {
    if (!this.helping.delete(job) && !this.running.has(job.id)) return;
    this.link.post({ type: 'cancel', id: job.id });
    this.review();
  }

  drop(id: number): void {
    if (!this.images.delete(id) && !this.screens.delete(id)) return;
    this.link.post({ type: 'drop', id });
    this.review();
  }

  /** Starts or stops the count to closing, after any change of work. */
  review(): void {
    clearTimeout(this.#idleTimer);
    this.link.expectReply(this.running.size > 0);
    if (this.jobs.length || this.screens.size) return;
    this.#idleTimer = setTimeout(this.#onIdle, this.retired ? 0 : this.images.size ? IDLE_WITH_IMAGES_MS : IDLE_MS);
  }

  close(): void {
    clearTimeout(this.#idleTimer);
    // A host on the page's thread does not end, so it has to be emptied.
    for (const id of this.images) this.link.post({ type: 'drop', id });
    this.link.close();
  }

  #help(job: Job): MessagePort {
    const { port1, port2 } = new MessageChannel();
    this.helping.add(job);
    this.review();
    this.link.post({ type: 'help', id: job.id, port: port2 }, [port2]);
    return port1;
  }
}
