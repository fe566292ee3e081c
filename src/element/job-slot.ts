/** Changes closer together than this are taken for a drag. */
const DRAG_GAP_MS = 400;
const LEAST_GRACE_MS = 100;

/**
 * The one job that an element may have under way, so that no backlog can build. A change stops it,
 * except during a drag: then it may finish for as long as changes keep coming, or nothing would show.
 */
export class JobSlot {
  #control: AbortController | undefined;
  #lastChange = -Infinity;
  #timer: number | undefined;
  #isStale = false;
  readonly #onFree: () => void;

  constructor(onFree: () => void) {
    this.#onFree = onFree;
  }

  get isBusy(): boolean {
    return !!this.#control;
  }

  /** Starts a job. It can ask whether what it was started for is still what is wanted. */
  start(job: (signal: AbortSignal, isCurrent: () => boolean) => Promise<void>): void {
    const control = (this.#control = new AbortController());
    this.#isStale = false;
    void job(control.signal, () => !control.signal.aborted && !this.#isStale).finally(() => {
      if (control === this.#control) this.abort();
    });
  }

  /** Notes that something else is wanted now. */
  supersede(): void {
    this.#isStale = true;
  }

  /** Decides the fate of a superseded job. Called once for all the changes of one update. */
  review(): void {
    const now = performance.now();
    const gap = now - this.#lastChange;
    this.#lastChange = now;
    if (!this.#control) return;
    clearTimeout(this.#timer);
    if (gap > DRAG_GAP_MS) this.abort();
    else this.#timer = setTimeout(() => this.abort(), Math.max(LEAST_GRACE_MS, 2 * gap));
  }

  abort(): void {
    if (!this.#control) return;
    clearTimeout(this.#timer);
    this.#control.abort();
    this.#control = undefined;
    this.#onFree();
  }
}
