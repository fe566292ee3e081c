import { isDependency } from './dependencies.mjs';
import { embeddedModules, workerChunk } from './embedded-modules.mjs';
import { libraries } from './libraries.mjs';
import { shareWorkerCode } from './sharing/share-worker-code.mjs';
import { transpile } from './transpile.mjs';

/** A library stays an import, unless the worker needs it: a shared function can import nothing. */
const pageLibraries = {
  name: 'page-libraries',
  async resolveId(source, importer) {
    if (!isDependency(source) || (await workerChunk()).files.includes(importer)) return null;
    return { id: source, external: true };
  },
};

/**
 * Rollup's options for a module in `dir` for each of the `entries`, with shared chunks that open with
 * the comment `credits`. See `shareWorkerCode`.
 */
export function modulesBuild({ entries, worker, layers, dir, credits, plugins }) {
  const sourcePlugins = [pageLibraries, embeddedModules(), transpile(), libraries()];
  return {
    input: Object.fromEntries(Object.keys(entries).map((name) => [name, `${name}.js`])),
    external: isDependency,
    plugins: [shareWorkerCode({ entries, worker, sourcePlugins, layers, lowersSyntax: true }), ...plugins],
    output: {
      dir,
      banner: ({ isEntry }) => (isEntry ? '' : credits),
      chunkFileNames: 'chunks/[name].js',
      sourcemap: true,
      hoistTransitiveImports: false,
    },
  };
}
