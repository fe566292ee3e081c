import { refuse } from './checks.js';

/** A timer that is set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The callers that wait for one thing, each with a time limit of its own. */
export class Waiters {
  readonly #ends = new Set<() => void>();

  get size(): number {
    return this.#ends.size;
  }

  /**
   * Resolves to what `answer` says at the next `release()`, or after `ms`. 0 or nothing means no limit.
   *
   * @throws {RangeError} for an impossible time.
   */
  add(ms: number | null | undefined, answer: () => boolean): Promise<boolean> {
    const limit = ms ?? 0;
    if (typeof limit !== 'number' || !(limit >= 0)) refuse('The time limit', 'a number of ms, 0 or more', limit);
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.#ends.delete(end);
        resolve(answer());
      };
      const timer = limit && limit <= LONGEST_TIMER_MS ? setTimeout(end, limit) : undefined;
      this.#ends.add(end);
    });
  }

  release(): void {
    for (const end of this.#ends) end();
  }
}
