// The modules that src/embedded.d.ts declares.
import { join } from 'node:path';
import { ROOT } from '../root.mjs';
import { bundleWorker } from './bundle-worker.mjs';
import { encodeBytes } from './encode-bytes.mjs';
import { hashFiles } from './hash-files.mjs';
import { cachedWasm } from './wasm/cache.mjs';

export const WORKER_ENTRY = join(ROOT, 'src/workers/host/worker.ts');
const WORKER_SOURCES = ['src/base', 'src/effects', 'src/engine', 'src/workers'];

let worker;

/** Resolves to the package's worker, as `bundleWorker` gives it. */
export function workerChunk() {
  return (worker ??= bundleWorker(WORKER_ENTRY, [embeddedModules()]));
}

const MAKERS = {
  'embedded:wasm': async () => encodeBytes(await cachedWasm()),
  'embedded:worker': async () => (await workerChunk()).code,
  'embedded:build': async () => hashFiles(WORKER_SOURCES).slice(0, 8),
};

const texts = new Map();

export const isEmbedded = (id) => Object.hasOwn(MAKERS, id);

/** Resolves to the text that a module exports. Each is made once. */
export function embeddedText(id) {
  if (!texts.has(id)) texts.set(id, MAKERS[id]());
  return texts.get(id);
}

/** Resolves to a module's code. */
export async function embeddedCode(id) {
  return `export default ${JSON.stringify(await embeddedText(id))};`;
}

/** A rollup plugin that provides the modules. */
export function embeddedModules() {
  return {
    name: 'embedded-modules',
    resolveId: (source) => (isEmbedded(source) ? source : null),
    load: (id) => (isEmbedded(id) ? embeddedCode(id) : null),
  };
}
