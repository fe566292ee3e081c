// While many elements are at work, their results reach the page in batches. Each change of the page costs a
// layout and a frame, and both grow with the number of elements. One by one, n results would take n² time.

import { type Priority, PRIORITY } from '../../workers/pool/job.js';

/** A batch waits this long for each result that is still to come. That is about what the page spends on one. */
const WAIT_MS_EACH = 1;
const LONGEST_WAIT_MS = 1000;
/** With no more than this still to come, no batch begins. */
const FEW = 8;

class Batch {
  #toCome = 0;
  #waiting: (() => void)[] = [];
  #timer: number | undefined;

  /** Counts some work as still to come, for as long as it lasts. */
  async count<Value>(work: Promise<Value>): Promise<Value> {
    this.#toCome++;
    try {
      return await work;
    } finally {
      this.#toCome--;
      if (this.#toCome === 0) this.#release();
      // The last few get a moment, since a frame for them alone would cost as much as one for all.
      else if (this.#toCome === FEW && this.#waiting.length) this.#releaseAfter(WAIT_MS_EACH * FEW);
    }
  }

  /** Resolves when the batch goes to the page. */
  join(): Promise<void> | undefined {
    if (!this.#waiting.length) {
      if (this.#toCome <= FEW) return undefined;
      this.#releaseAfter(Math.min(WAIT_MS_EACH * this.#toCome, LONGEST_WAIT_MS));
    }
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #releaseAfter(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#release(), ms);
  }

  #release(): void {
    clearTimeout(this.#timer);
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

/** The batches for one kind of work. What is in view never waits for what is not, and frames keep their own time. */
class Batches {
  readonly #byPriority: Partial<Record<Priority, Batch>> = {
    [PRIORITY.inView]: new Batch(),
    [PRIORITY.outOfView]: new Batch(),
  };

  /** Gives the result of some work when it is time to show it. */
  async hold<Value>(priority: () => Priority, work: Promise<Value>): Promise<Value> {
    const value = await (this.#byPriority[priority()]?.count(work) ?? work);
    await this.#byPriority[priority()]?.join();
    return value;
  }
}

// The two are apart, so that slow downloads do not delay a picture that has loaded.
export const loadBatches = new Batches();
export const renderBatches = new Batches();
