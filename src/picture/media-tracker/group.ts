import { COMPLETE, type Entry, FLAGS, IDLE, LOADING, type Status } from './entry.js';
import { Waiters } from '../waiters.js';

/** The entries of one id, or of a whole tracker. It keeps counts, so that a question costs the same for any number of them. */
export class Group {
  readonly id: number | undefined;
  readonly entries = new Set<Entry>();
  /** Those that nobody has asked the tracker to load. */
  readonly unasked = new Set<Entry>();
  /** Those that follow an element, which tells nobody when it is given something new to show. */
  readonly elements = new Set<Entry>();
  readonly waiters = new Waiters();
  readonly counts: Record<Status, number> = { 0: 0, 1: 0, 2: 0, 4: 0, 8: 0 };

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
    if (entry.element) this.elements.add(entry);
  }

  delete(entry: Entry): void {
    this.counts[entry.status]--;
    for (const set of [this.entries, this.unasked, this.elements]) set.delete(entry);
  }

  having(flags: number): Entry[] {
    return [...this.entries].filter(({ status }) => status & flags);
  }
}
