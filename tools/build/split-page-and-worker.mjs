import { resolve } from 'node:path';

/** The ids of an entry and of all that it leads to, by static or dynamic imports. */
function reachableFrom(entry, getModuleInfo) {
  const ids = new Set([resolve(entry)]);
  for (const id of ids) {
    const { importedIds, dynamicallyImportedIds } = getModuleInfo(id);
    for (const imported of [...importedIds, ...dynamicallyImportedIds]) ids.add(imported);
  }
  return ids;
}

/**
 * A `manualChunks` option for rollup that makes just three chunks of two entries: `page`, `worker`, and
 * `shared` for what both use. A dynamic import makes no chunk of its own.
 */
export function splitPageAndWorker(page, worker) {
  let onPage;
  let inWorker;
  return (id, { getModuleInfo }) => {
    onPage ??= reachableFrom(page, getModuleInfo);
    inWorker ??= reachableFrom(worker, getModuleInfo);
    if (!inWorker.has(id)) return 'page';
    return onPage.has(id) ? 'shared' : 'worker';
  };
}
