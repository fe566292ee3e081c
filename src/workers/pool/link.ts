import build from 'embedded:build';
import script from 'embedded:worker';
import { wasmBytes } from '../../engine/wasm-bytes.js';
import { createHost } from '../host/host.js';
import type { Post, Reply, Request } from '../messages.js';
import { send } from '../send.js';

/** Where a host runs: in the page's own worker file, in the embedded worker, or on the page's thread. */
export type Place = { url: string } | 'embedded' | 'page';

export interface LinkEvents {
  onReply: (reply: Reply & { id: number }) => void;
  /** The host died, or, where `started` is false, this place does not allow one. */
  onFailure: (started: boolean, cause: unknown) => void;
}

interface ScriptPolicy {
  createScriptURL: (url: string) => string;
}

const START_WITHIN_MS = 10_000;
/** Without locks, as on plain HTTP, long silence is the only sign of a worker that died without an error. */
const SILENCE_MS = 120_000;

let policy: ScriptPolicy | undefined;

function startWorker(url: string): Worker {
  try {
    const { trustedTypes } = globalThis as {
      trustedTypes?: { createPolicy: (name: string, rules: ScriptPolicy) => ScriptPolicy };
    };
    policy ??= trustedTypes?.createPolicy('picture-filter', { createScriptURL: (own) => own });
  } catch {
    // The page does not allow this policy, but it may not require one either.
  }
  return new Worker(policy?.createScriptURL(url) ?? url, { name: 'picture-filter' });
}

/** The page's end of one host: starts it, carries its messages, and notices its death. */
export class Link {
  readonly #events: LinkEvents;
  readonly #closed = new AbortController();
  readonly #lock = `picture-filter ${Math.random()}`;
  #send: Post<Request> | undefined;
  #worker: Worker | undefined;
  #objectUrl = '';
  #started = false;
  #watchesSilence = false;
  #owesReply = false;
  #timer: number | undefined;

  constructor(place: Place, events: LinkEvents) {
    this.#events = events;
    if (place === 'page') {
      this.#send = createHost((reply) => queueMicrotask(() => this.#receive(reply)));
      this.post({ type: 'start', wasm: wasmBytes() });
      return;
    }
    try {
      if (place === 'embedded') this.#objectUrl = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
      const worker = (this.#worker = startWorker(place === 'embedded' ? this.#objectUrl : place.url));
      worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => this.#receive(data));
      for (const type of ['error', 'messageerror']) {
        worker.addEventListener(type, (event) => {
          event.preventDefault();
          this.#fail((event as ErrorEvent).message);
        });
      }
      this.#send = (request, transfer) => send(worker, request, transfer);
      // In two halves, so that a page which was held up, as by a dialog, still hears the answer.
      const wait = (then: () => void): void => void (this.#timer = setTimeout(then, START_WITHIN_MS / 2));
      wait(() => wait(() => this.#fail('It did not start.')));
      this.post({ type: 'start', wasm: wasmBytes(), lock: this.#lock });
    } catch (error) {
      queueMicrotask(() => this.#fail(error));
    }
  }

  post(request: Request, transfer?: Transferable[]): void {
    this.#send?.(request, transfer);
  }

  /** Says whether the host owes an answer. */
  expectReply(expected: boolean): void {
    this.#owesReply = expected;
    this.#heard();
  }

  close(): void {
    this.#closed.abort();
    this.#send = undefined;
    this.#worker?.terminate();
    this.#endStart();
  }

  #receive(reply: Reply): void {
    if (this.#closed.signal.aborted) return;
    if (reply.type !== 'ready') {
      this.#heard();
      this.#events.onReply(reply);
    } else if (reply.build !== build) {
      this.#fail('It is from another release.');
    } else {
      this.#started = true;
      this.#watchesSilence = !!this.#worker && !reply.locked;
      this.#endStart();
      this.#heard();
      if (reply.locked)
        navigator.locks
          .request(this.#lock, { signal: this.#closed.signal }, () => this.#fail('It ended.'))
          .catch(() => {});
    }
  }

  #heard(): void {
    if (!this.#watchesSilence || !this.#send) return;
    clearTimeout(this.#timer);
    if (this.#owesReply) this.#timer = setTimeout(() => this.#fail('It stopped answering.'), SILENCE_MS);
  }

  #endStart(): void {
    clearTimeout(this.#timer);
    if (this.#objectUrl) URL.revokeObjectURL(this.#objectUrl);
    this.#objectUrl = '';
  }

  #fail(cause: unknown): void {
    if (this.#closed.signal.aborted) return;
    this.close();
    this.#events.onFailure(this.#started, cause);
  }
}
