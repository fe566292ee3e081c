// The playground's TypeScript as one script. The package is left out, so that the page runs the built file.
import { build } from 'esbuild';
import { ROOT } from '../root.mjs';

export const PLAYGROUND_SCRIPT = '/demo/playground.js';

const builtPackage = {
  name: 'built-package',
  setup(bundler) {
    bundler.onResolve({ filter: /^picture-filter$/ }, () => ({
      path: '../dist/picture-filter.min.js',
      external: true,
    }));
  },
};

/** Resolves to the script's text. It strips types without checking them. */
export async function bundlePlayground({ minify = false } = {}) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['demo/playground/main.ts'],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify,
    write: false,
    logLevel: 'silent',
    // The package's list of files with side effects does not cover the demo, whose files register its components.
    ignoreAnnotations: true,
    plugins: [builtPackage],
  });
  return outputFiles[0].text;
}
