import terser from '@rollup/plugin-terser';
import { rollup } from 'rollup';
import { libraries } from './libraries.mjs';
import { transpile } from './transpile.mjs';

/**
 * A worker as one minified classic script, with its libraries and all that it imports dynamically.
 * It resolves to rollup's chunk, which has the `code` and its `modules`.
 */
export async function bundleWorker(input, plugins = []) {
  const bundle = await rollup({ input, plugins: [...plugins, transpile(), libraries()] });
  const { output } = await bundle.generate({
    format: 'iife',
    inlineDynamicImports: true,
    plugins: [terser({ ecma: 2020 })],
  });
  return output[0];
}
