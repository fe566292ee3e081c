import build from 'embedded:build';
import script from 'embedded:worker';
import { wasmBytes } from '../../engine/run/wasm-bytes.js';
import { isFirefox } from '../browser.js';
import { Host } from '../host/host.js';
import type { JobReply, Post, Reply, Request } from '../messages.js';
import { send } from '../send.js';
import { startWorker } from './start-worker.js';

/** Where a host runs: in the page's own worker file, in the embedded worker, or on the page's thread. */
export type Place = { url: string } | 'embedded' | 'page';

export interface ConnectionEvents {
  onReply: (reply: JobReply) => void;
  /** The host died, or, where `hadStarted` is false, this place does not allow one. */
  onFailure: (hadStarted: boolean, cause: unknown) => void;
}

const START_WITHIN_MS = 10_000;
/** Without a lock, as in Firefox and on plain HTTP, a silent worker is checked this often, and given up after this long. */
const CHECK_EVERY_MS = 1000;
const SILENCE_MS = 120_000;

/** The page's end of one host: starts it, carries its messages, and notices its death. */
export class Connection {
  readonly #events: ConnectionEvents;
  readonly #closed = new AbortController();
  readonly #lock = `picture-filter ${Math.random()}`;
  #send: Post<Request> | undefined;
  #worker: Worker | undefined;
  #objectUrl = '';
  #hasStarted = false;
  #watchesSilence = false;
  #expectsReply = false;
  /** Runs out when the host has not started in time, or later when it has been silent for too long. */
  #timer: number | undefined;

  constructor(place: Place, events: ConnectionEvents) {
    this.#events = events;
    if (place === 'page') {
      this.#startOnPage();
      return;
    }
    try {
      this.#startInWorker(place);
    } catch (error) {
      queueMicrotask(() => this.#fail(error));
    }
  }

  get hasStarted(): boolean {
    return this.#hasStarted;
  }

  post(request: Request, transfer?: Transferable[]): void {
    this.#send?.(request, transfer);
  }

  /** Says whether the host has a job to answer. Only then does its silence count as a failure. */
  expectReply(isExpected: boolean): void {
    this.#expectsReply = isExpected;
    this.#restartSilenceTimer();
  }

  close(): void {
    this.#closed.abort();
    this.#send = undefined;
    this.#worker?.terminate();
    this.#endStartUp();
  }

  #startOnPage(): void {
    const host = new Host((reply) => queueMicrotask(() => this.#receive(reply)));
    this.#send = (request) => host.receive(request);
    this.post({ type: 'start', wasm: wasmBytes() });
  }

  #startInWorker(place: Exclude<Place, 'page'>): void {
    if (place === 'embedded') this.#objectUrl = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const worker = startWorker(place === 'embedded' ? this.#objectUrl : place.url);
    this.#worker = worker;
    this.#send = (request, transfer) => send(worker, request, transfer);
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => this.#receive(data));
    for (const type of ['error', 'messageerror']) {
      worker.addEventListener(type, (event) => {
        event.preventDefault();
        this.#fail((event as ErrorEvent).message);
      });
    }
    // A dialog can block the page past a single timer. With two in a row, the worker's answer is read between them.
    this.#timer = setTimeout(() => {
      this.#timer = setTimeout(() => this.#fail('It did not start.'), START_WITHIN_MS / 2);
    }, START_WITHIN_MS / 2);
    // Firefox keeps a page with a lock out of its back/forward cache, and decides that before any event could free the lock.
    this.post({ type: 'start', wasm: wasmBytes(), lock: isFirefox() ? undefined : this.#lock });
  }

  #receive(reply: Reply): void {
    if (this.#closed.signal.aborted) return;
    if (reply.type !== 'ready') {
      this.#restartSilenceTimer();
      this.#events.onReply(reply);
    } else if (reply.build === build) {
      this.#onStarted(reply.locked);
    } else {
      this.#fail('It is from another release.');
    }
  }

  #onStarted(holdsLock: boolean): void {
    this.#hasStarted = true;
    this.#watchesSilence = !!this.#worker && !holdsLock;
    this.#endStartUp();
    this.#restartSilenceTimer();
    if (!holdsLock) return;
    // The lock is granted only when the worker has ended. Closing the connection withdraws the request.
    navigator.locks.request(this.#lock, { signal: this.#closed.signal }, () => this.#fail('It ended.')).catch(() => {});
  }

  #restartSilenceTimer(silentMs = 0): void {
    if (!this.#watchesSilence || this.#closed.signal.aborted) return;
    clearTimeout(this.#timer);
    if (!this.#expectsReply) return;
    this.#timer = setTimeout(() => this.#checkSilence(silentMs + CHECK_EVERY_MS), CHECK_EVERY_MS);
  }

  #checkSilence(silentMs: number): void {
    // In Firefox, a buffer sent to a dead worker is not detached, which reveals the death. The id matches no job.
    const probe = new ArrayBuffer(1);
    this.post({ type: 'cancel', id: -1 }, [probe]);
    if (probe.byteLength || silentMs >= SILENCE_MS) this.#fail('It stopped answering.');
    else this.#restartSilenceTimer(silentMs);
  }

  #endStartUp(): void {
    clearTimeout(this.#timer);
    if (this.#objectUrl) URL.revokeObjectURL(this.#objectUrl);
    this.#objectUrl = '';
  }

  #fail(cause: unknown): void {
    if (this.#closed.signal.aborted) return;
    this.close();
    this.#events.onFailure(this.#hasStarted, cause);
  }
}
