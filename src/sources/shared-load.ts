import { abortable, throwIfAborted } from '../base/failure.js';
import type { Steering } from '../workers/pool/job.js';
import type { Raster } from './raster.js';

interface Load {
  control: AbortController;
  /** Who waits for it. The last to leave stops it. */
  waiting: Set<Steering>;
  outcome: Promise<Raster>;
  raster?: Raster;
}

type Key = string | Blob;

/** What is loading, or loaded and still held, by address or by file. A failure is not remembered. */
const loads = new Map<Key, Load>();

function forget(key: Key, load: Load): void {
  if (loads.get(key) === load) loads.delete(key);
}

function begin(key: Key, first: Steering, open: (steering: Steering) => Promise<Raster>): Load {
  const control = new AbortController();
  const waiting = new Set([first]);
  const outcome = open({
    signal: control.signal,
    isUrgent: () => [...waiting].some(({ isUrgent }) => isUrgent?.() !== false),
    onProgress: (loaded, total) =>
      waiting.forEach(({ signal, onProgress }) => signal.aborted || onProgress?.(loaded, total)),
  });
  const load: Load = { control, waiting, outcome };
  outcome.then(
    (raster) => {
      load.raster = raster;
      raster.onFreed = () => forget(key, load);
      if (control.signal.aborted) raster.release();
    },
    () => forget(key, load),
  );
  loads.set(key, load);
  return load;
}

/** Joins the load of this key, or starts it. With `fresh`, it starts one in any case. The caller must release the raster. */
export async function shareLoad(
  key: Key,
  fresh: boolean,
  steering: Steering,
  open: (steering: Steering) => Promise<Raster>,
): Promise<Raster> {
  throwIfAborted(steering.signal);
  const load = (!fresh && loads.get(key)) || begin(key, steering, open);
  const loaded = load.raster;
  if (loaded) return loaded.retain();
  load.waiting.add(steering);
  try {
    return (await abortable(load.outcome, steering.signal)).retain();
  } finally {
    load.waiting.delete(steering);
    if (!load.waiting.size) {
      // The load itself was the raster's first holder.
      load.raster?.release();
      // A finished load is not aborted: the reason's stack trace would keep its caller from being collected.
      if (!load.raster) {
        forget(key, load);
        load.control.abort();
      }
    }
  }
}
