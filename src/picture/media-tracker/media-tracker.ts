import { resolveAddress } from '../../sources/fetch/address.js';
import type { TypedEventTarget } from '../../sources/events.js';
import { checkScale, checkWhole } from '../checks.js';
import type { Picture, PictureSource } from '../picture.js';
import { ABORTED, COMPLETE, Entry, ERRORED, IDLE, LOADING, type Status } from './entry.js';
import { Group } from './group.js';
import { EntryIndex } from './entry-index.js';
import { LoadQueue } from './load-queue.js';

export interface MediaTrackerOptions {
  /** The most images that load at once. The default is 6. */
  concurrency?: number | null;
}

export interface MediaTrackerProgressDetail {
  /** The images that have finished, failed and aborted ones included. */
  loaded: number;
  /** All images in the tracker, started or not. */
  total: number;
}

export interface MediaTrackerEventMap {
  progress: CustomEvent<MediaTrackerProgressDetail>;
}

const Target = EventTarget as new () => TypedEventTarget<MediaTrackerEventMap>;

/**
 * Loads images in order of importance, and tells how they stand. Lower ids load first, and an id
 * is also a group that can be asked about and waited for alone. It fires `progress` as each image
 * finishes. Every method throws a `RangeError` for an impossible id, size or time.
 */
export class MediaTracker extends Target {
  /** Loading, or waiting for its turn. */
  static readonly LOADING = LOADING;
  static readonly ABORTED = ABORTED;
  static readonly ERRORED = ERRORED;
  static readonly COMPLETE = COMPLETE;

  readonly #all = new Group();
  readonly #groups = new Map<number | undefined, Group>();
  readonly #index = new EntryIndex((entry) => this.#updateStatus(entry));
  readonly #queue: LoadQueue;
  /** The groups that `#processChanges` has yet to look at. */
  readonly #changed = new Set<Group>();
  #progressEventsDue = 0;

  constructor({ concurrency }: MediaTrackerOptions = {}) {
    super();
    const limit = concurrency === Infinity ? concurrency : checkWhole('concurrency', concurrency ?? 6, 1);
    this.#queue = new LoadQueue(limit, (entry, status) => this.#setStatus(entry, status));
  }

  /**
   * Adds an image and starts nothing. With one side alone, it keeps its proportions.
   *
   * @returns The source itself where that is a `Picture` and no size is given, else a new one.
   * The `Picture` of an element without a size is not loaded until it is used.
   */
  addImage(source: PictureSource, id = 0, width?: number | null, height?: number | null): Picture {
    const group = this.#group(id);
    const entry = new Entry(source, id, { width, height });
    this.#all.add(entry);
    group.add(entry);
    this.#index.add(entry);
    this.#markChanged(this.#all, group);
    this.#updateStatus(entry);
    return entry.picture;
  }

  /**
   * Removes every entry that matches what is given, and stops loading it. The source is what
   * `addImage` took or returned. The `Picture` stays usable.
   */
  removeImage(source: PictureSource, id?: number | null, width?: number | null, height?: number | null): void {
    if (id != null) checkWhole('id', id);
    const scale = checkScale({ width, height });
    for (const entry of this.#index.get(resolveAddress(source))) {
      const hasSize =
        (width == null || scale.width === entry.scale.width) && (height == null || scale.height === entry.scale.height);
      if (hasSize && entry.id === (id ?? entry.id)) this.#remove(entry);
    }
  }

  /** The OR of the flags of all images. One that has not started counts 0, and `load` starts it. */
  statusAll(load = false): number {
    return this.#refresh(this.#all, load).status;
  }

  /** As `statusAll`, for one id. */
  statusID(id: number, load = false): number {
    return this.#refresh(this.#group(id), load).status;
  }

  /** Whether all images have finished, be they complete, failed or aborted. `load` starts them. */
  checkAll(load = false): boolean {
    return !this.#refresh(this.#all, load).unfinished;
  }

  /** As `checkAll`, for one id. */
  checkID(id: number, load = false): boolean {
    return !this.#refresh(this.#group(id), load).unfinished;
  }

  /**
   * Starts all images, and those added meanwhile. When they have finished or `ms` is up, it resolves
   * to whether all are complete. 0 or nothing means no limit. It never rejects, and a time-out cancels nothing.
   */
  waitForAll(ms?: number | null): Promise<boolean> {
    return this.#wait(this.#all, ms);
  }

  /** As `waitForAll`, for one id. */
  waitForID(id: number, ms?: number | null): Promise<boolean> {
    return this.#wait(this.#group(id), ms);
  }

  /** Whether any image has failed. An aborted one has not. */
  isErrorAny(): boolean {
    return !!(this.statusAll() & ERRORED);
  }

  /** As `isErrorAny`, for one id. */
  isErrorID(id: number): boolean {
    return !!(this.statusID(id) & ERRORED);
  }

  /** The failed pictures in the order added, each with its `error`. */
  getErrorsAny(): Picture[] {
    return this.#failures(this.#all);
  }

  /** As `getErrorsAny`, for one id. */
  getErrorsID(id: number): Picture[] {
    return this.#failures(this.#group(id));
  }

  /** Stops what is `LOADING`, under one id or under all. A download that others share goes on for them. */
  abort(id?: number | null): void {
    for (const entry of this.#select(id, LOADING)) this.#setStatus(entry, ABORTED);
  }

  /** Starts failed and aborted images again, under one id or under all. */
  retry(id?: number | null): void {
    for (const entry of this.#select(id, ERRORED | ABORTED)) {
      entry.prepareRetry();
      this.#setStatus(entry, IDLE);
      this.#requestLoad(entry);
    }
  }

  #group(id: number): Group {
    let group = this.#groups.get(checkWhole('id', id));
    if (!group) {
      group = new Group(id);
      this.#groups.set(id, group);
      this.#markChanged(group);
    }
    return group;
  }

  #groupsOf({ id }: Entry): Group[] {
    return [this.#all, this.#group(id)];
  }

  /** Brings a group up to date. With `load` it starts the entries that nobody has asked for yet. */
  #refresh(group: Group, load?: boolean): Group {
    if (load) for (const entry of group.unasked) this.#requestLoad(entry);
    for (const entry of group.elements) this.#updateStatus(entry);
    return group;
  }

  #select(id: number | null | undefined, flags: number): Entry[] {
    return this.#refresh(id == null ? this.#all : this.#group(id)).having(flags);
  }

  #failures(group: Group): Picture[] {
    const failed = this.#refresh(group).having(ERRORED);
    return [...new Set(failed.map(({ picture }) => picture))];
  }

  #wait(group: Group, ms: number | null | undefined): Promise<boolean> {
    const outcome = group.waiters.add(ms, () => this.#refresh(group).isComplete);
    this.#markChanged(this.#refresh(group, true));
    return outcome;
  }

  #requestLoad(entry: Entry): void {
    for (const group of this.#groupsOf(entry)) group.unasked.delete(entry);
    this.#updateStatus(entry);
  }

  #updateStatus(entry: Entry): void {
    const observed = entry.observe();
    const mustLoad = observed === IDLE && !this.#all.unasked.has(entry);
    this.#setStatus(entry, mustLoad ? LOADING : observed);
  }

  #setStatus(entry: Entry, status: Status): void {
    if (status === entry.status) return;
    for (const group of this.#groupsOf(entry)) {
      group.counts[entry.status]--;
      group.counts[status]++;
      this.#markChanged(group);
    }
    entry.status = status;
    if (status === LOADING) return this.#queue.add(entry);
    if (status !== IDLE) this.#progressEventsDue++;
    this.#queue.leave(entry, status === IDLE || status === ABORTED);
  }

  #remove(entry: Entry): void {
    // Without an event, a progress bar would wait for this image for ever.
    if (entry.status === LOADING) this.#progressEventsDue ||= 1;
    this.#setStatus(entry, IDLE);
    this.#index.delete(entry);
    for (const group of this.#groupsOf(entry)) {
      group.delete(entry);
      this.#markChanged(group);
    }
  }

  #markChanged(...groups: Group[]): void {
    if (!this.#changed.size) queueMicrotask(() => this.#processChanges());
    for (const group of groups) this.#changed.add(group);
  }

  /**
   * Fires events, ends waits and starts loads. It runs after the caller's code, so that all that
   * was asked for in one go starts in the order of ids, and no listener finds the tracker half changed.
   */
  #processChanges(): void {
    while (this.#progressEventsDue) {
      this.#progressEventsDue--;
      const total = this.#all.entries.size;
      // Images that finished together get an event each, counting up.
      const loaded = Math.max(0, total - this.#all.unfinished - this.#progressEventsDue);
      this.dispatchEvent(new CustomEvent('progress', { detail: { loaded, total } }));
    }
    const changed = [...this.#changed];
    this.#changed.clear();
    for (const group of changed) {
      if (group.waiters.size && (group.unasked.size || !group.unfinished)) this.#refresh(group, true);
      if (!group.unfinished) group.waiters.release();
      if (!group.entries.size) this.#groups.delete(group.id);
    }
    this.#queue.fill();
  }
}
