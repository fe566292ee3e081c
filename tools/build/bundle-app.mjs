import { build } from 'esbuild';
import { ROOT } from '../root.mjs';

/** What a bundler makes of an app's code that imports the built package by its name. `options` go to esbuild. */
export async function bundleApp(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'silent',
    ...options,
  });
  return outputFiles[0].text;
}
