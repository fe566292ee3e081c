// Everyone who asks for the same address or file at the same time gets one download and one decoding.

import { abortable, throwIfAborted } from '../../base/abort.js';
import { PRIORITY, type Priority, priorityOf, type WorkOptions } from '../../workers/pool/job.js';
import type { Stored } from './stored.js';

type Key = string | Blob;
type Open<Item = Stored> = (work: WorkOptions) => Promise<Item>;

interface Load {
  control: AbortController;
  /** The callers that wait for it. The last to leave stops it. */
  waiting: Set<WorkOptions>;
  outcome: Promise<Stored>;
  /** The outcome, once it has come. The load is a holder of it until no caller waits. */
  stored?: Stored;
}

/** What is loading, or loaded and still held. A failure is not remembered. */
const loads = new Map<Key, Load>();

function forget(key: Key, load: Load): void {
  if (loads.get(key) === load) loads.delete(key);
}

function mostUrgent(callers: Set<WorkOptions>): Priority {
  const isInView = [...callers].some((caller) => priorityOf(caller) === PRIORITY.inView);
  return isInView ? PRIORITY.inView : PRIORITY.outOfView;
}

function begin(key: Key, first: WorkOptions, open: Open): Load {
  const control = new AbortController();
  const waiting = new Set([first]);
  const outcome = open({
    signal: control.signal,
    priority: () => mostUrgent(waiting),
    onProgress: (loaded, total) => {
      for (const { signal, onProgress } of waiting) {
        if (!signal.aborted) onProgress?.(loaded, total);
      }
    },
  });
  const load: Load = { control, waiting, outcome };
  outcome.then(
    (stored) => {
      load.stored = stored;
      stored.onFreed = () => forget(key, load);
      if (control.signal.aborted) stored.release();
    },
    () => forget(key, load),
  );
  loads.set(key, load);
  return load;
}

function leave(key: Key, load: Load, caller: WorkOptions): void {
  load.waiting.delete(caller);
  if (load.waiting.size) return;
  if (load.stored) {
    // A finished load is not aborted: the reason's stack trace would keep its caller from being collected.
    load.stored.release();
  } else {
    forget(key, load);
    load.control.abort();
  }
}

/** Joins the load of this key, or starts it. With `fresh`, it starts one in any case. The caller must release what it gets. */
export async function shareLoad<Item extends Stored>(
  key: Key,
  fresh: boolean,
  caller: WorkOptions,
  open: Open<Item>,
): Promise<Item> {
  throwIfAborted(caller.signal);
  const known = fresh ? undefined : loads.get(key);
  if (known?.stored) return known.stored.retain() as Item;
  const load = known ?? begin(key, caller, open);
  load.waiting.add(caller);
  try {
    const stored = await abortable(load.outcome, caller.signal);
    return stored.retain() as Item;
  } finally {
    leave(key, load, caller);
  }
}
