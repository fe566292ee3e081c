import { join } from 'node:path';
import terser from '@rollup/plugin-terser';
import { rollup } from 'rollup';
import { compileWasm } from './compile-wasm.mjs';
import { hashFolders } from './hash-folders.mjs';
import { ROOT } from '../root.mjs';
import { transpile } from './transpile.mjs';

/** The worker as one minified classic script. */
export async function bundleWorker() {
  const bundle = await rollup({ input: join(ROOT, 'src/workers/host/worker.ts'), plugins: [embed(), transpile()] });
  const { output } = await bundle.generate({ format: 'iife', plugins: [terser({ ecma: 2020 })] });
  return output[0].code;
}

/** What src/engine/wasm-bytes.ts reads. The commonest bytes take one character, so it gzips 1 kB better than hexadecimal. */
const toCode = (byte) => ['', ' ', '!'][Math.floor(byte / 86)] + String.fromCharCode(40 + (byte % 86));

const TEXTS = {
  'embedded:wasm': async () => Array.from(await compileWasm(), toCode).join(''),
  'embedded:worker': bundleWorker,
  'embedded:build': async () => (await hashFolders('src/base', 'src/engine', 'src/workers')).slice(0, 8),
};

const made = {};
const moduleOf = (id) => (made[id] ??= TEXTS[id]().then((text) => `export default ${JSON.stringify(text)};`));

/** A rollup plugin that makes the modules of src/embedded.d.ts. */
export function embed() {
  return {
    name: 'embed',
    resolveId: (source) => (source in TEXTS ? source : null),
    load: (id) => (id in TEXTS ? moduleOf(id) : null),
  };
}

/** The same for the test runner's server. */
export function serveEmbedded() {
  return {
    name: 'serve-embedded',
    resolveImport: ({ source }) => (source in TEXTS ? `/${source}` : undefined),
    async serve({ path }) {
      const id = path.slice(1);
      return id in TEXTS ? { body: await moduleOf(id), type: 'js' } : undefined;
    },
  };
}
