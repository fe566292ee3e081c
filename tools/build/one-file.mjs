import terser from '@rollup/plugin-terser';
import { embeddedModules } from './embedded-modules.mjs';
import { libraries } from './libraries.mjs';
import { PAGE_MODULE, shareWorkerCode } from './share-worker-code.mjs';
import { transpile } from './transpile.mjs';

/** Lit's browser build extends this class as it loads, and the file must load in Node too. */
const HTML_ELEMENT_STAND_IN = 'const HTMLElement = globalThis.HTMLElement ?? class {};';

/**
 * Rollup's options for one minified module that holds the entries `page` and `worker`, their libraries,
 * and all that they import dynamically. It opens with the comment `credits`.
 */
export function oneFileBuild({ page, worker, file, credits, plugins = [] }) {
  const sourcePlugins = [embeddedModules(), transpile(), libraries()];
  return {
    input: PAGE_MODULE,
    plugins: [shareWorkerCode({ page, worker, sourcePlugins, pageIntro: HTML_ELEMENT_STAND_IN }), ...plugins],
    output: {
      file,
      sourcemap: true,
      inlineDynamicImports: true,
      plugins: [terser({ ecma: 2020, compress: { passes: 2 }, format: { comments: false, preamble: credits } })],
    },
  };
}
