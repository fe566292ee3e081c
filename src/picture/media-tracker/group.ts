import { Waiters } from '../waiters.js';
import { ABORTED, COMPLETE, type Entry, ERRORED, FLAGS, IDLE, LOADING, type Status } from './entry.js';

/** The entries of one id, or of a whole tracker. It keeps counts, so that a question costs the same for any number of them. */
export class Group {
  readonly id: number | undefined;
  readonly entries = new Set<Entry>();
  /** The entries that nobody has asked the tracker to load. */
  readonly unasked = new Set<Entry>();
  /**
   * The entries that watch an element. They are polled, since an element fires no event when it starts to load
   * again.
   */
  readonly elements = new Set<Entry>();
  readonly waiters = new Waiters();
  readonly counts: Record<Status, number> = { [IDLE]: 0, [LOADING]: 0, [ABORTED]: 0, [ERRORED]: 0, [COMPLETE]: 0 };

  constructor(id?: number) {
    this.id = id;
  }

  get status(): number {
    return FLAGS.reduce((status: number, flag) => (this.counts[flag] ? status | flag : status), 0);
  }

  get unfinished(): number {
    return this.counts[IDLE] + this.counts[LOADING];
  }

  get isComplete(): boolean {
    return this.counts[COMPLETE] === this.entries.size;
  }

  add(entry: Entry): void {
    this.counts[entry.status]++;
    this.entries.add(entry);
    this.unasked.add(entry);
    if (entry.watched) this.elements.add(entry);
  }

  delete(entry: Entry): void {
    this.counts[entry.status]--;
    for (const set of [this.entries, this.unasked, this.elements]) set.delete(entry);
  }

  having(flags: number): Entry[] {
    return [...this.entries].filter(({ status }) => status & flags);
  }
}
