// The page needs most of the worker's code too: for `applyEffect`, and under a policy that allows no
// worker. The one-file build holds that code once, in a function that uses nothing from outside. The
// page calls the function, and the worker's script is made from its text.
//
// The entries for bundlers do not do this, since an app's transpiler may add helpers outside the function.
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { splitPageAndWorker } from './split-page-and-worker.mjs';

export const PAGE_MODULE = 'page.js';
const SHARED_MODULE = './shared.js';
const WORKER_MODULE = 'embedded:worker';

/** The page's chunk and the shared one are generated in different formats, and must agree on names. */
const CHUNK_OPTIONS = { chunkFileNames: '[name].js', minifyInternalExports: true, sourcemap: 'hidden' };

const onlyInShared = (text) => (chunk) => (chunk.name === 'shared' ? text : '');

/** As CommonJS, a chunk has no `import` or `export`, so it can be the body of a function. */
const AS_FUNCTION_BODIES = {
  format: 'cjs',
  exports: 'named',
  strict: false,
  dynamicImportInCjs: false,
  banner: onlyInShared('export function __runShared(exports) {'),
  footer: onlyInShared('return exports; }\nexport const __shared = __runShared({});'),
};

/** Resolves to the code and source map of each chunk, by its name. */
async function generateChunks(bundle, options) {
  const { output } = await bundle.generate({ ...CHUNK_OPTIONS, ...options });
  return Object.fromEntries(output.map(({ name, code, map }) => [name, { code, map }]));
}

/** The module that exports the worker's script. It joins the script at run time, from the minified function. */
async function workerModule(workerChunk) {
  const { code } = await transform(workerChunk.code, { minify: true });
  const beforeFunction = '"use strict";{const shared=(';
  const afterFunction = `)({});((require,exports)=>{${code}})(()=>shared,{})}`;
  return `import { __runShared } from '${SHARED_MODULE}';
    export default ${JSON.stringify(beforeFunction)} + String(__runShared) + ${JSON.stringify(afterFunction)};`;
}

/**
 * A rollup plugin that provides `PAGE_MODULE` and what it imports. `page` and `worker` are the paths of
 * the two entries, and `sourcePlugins` read their sources. `pageIntro` is code that opens the page's
 * module, where the shared function cannot come to depend on it.
 */
export function shareWorkerCode({ page, worker, sourcePlugins, pageIntro }) {
  const modules = {};
  return {
    name: 'share-worker-code',
    async buildStart() {
      const bundle = await rollup({ input: { page, worker }, external: [WORKER_MODULE], plugins: sourcePlugins });
      const manualChunks = splitPageAndWorker(page, worker);
      const asModules = await generateChunks(bundle, { manualChunks, format: 'es', intro: pageIntro });
      const asFunctionBodies = await generateChunks(bundle, { manualChunks, ...AS_FUNCTION_BODIES });
      modules[PAGE_MODULE] = asModules.page;
      // What the page imports by name is read from the object `__shared`.
      modules[SHARED_MODULE] = { ...asFunctionBodies.shared, syntheticNamedExports: '__shared' };
      modules[WORKER_MODULE] = await workerModule(asFunctionBodies.worker);
    },
    resolveId: (source) => (Object.hasOwn(modules, source) ? source : null),
    load: (id) => modules[id],
  };
}
