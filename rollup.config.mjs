import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { checkSize } from './test/tools/check-size.mjs';
import { bundleWorker, embed } from './test/tools/embed.mjs';
import { transpile } from './test/tools/transpile.mjs';

const MOST_GZIPPED_BYTES = 50_000;

const CREDITS = `/*! picture-filter, MIT. With Lit, BSD-3-Clause, Copyright 2017 Google LLC, and image-dimensions, MIT, Copyright Sindre Sorhus. */`;

const workerFile = {
  name: 'worker-file',
  async generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'picture-filter.worker.js', source: await bundleWorker() });
  },
};

/** For bundlers and Node. The entries share chunks, so that a page has one pool and one table of effects. */
const entries = {
  input: { index: 'src/index.ts', element: 'src/element/index.ts', picture: 'src/picture/index.ts', engine: 'src/effects/index.ts' },
  external: ['lit', 'image-dimensions'],
  plugins: [embed(), transpile(), workerFile],
  output: { dir: 'dist', chunkFileNames: 'chunks/[name].js', sourcemap: true, hoistTransitiveImports: false, minifyInternalExports: false },
};

/** For a script tag. */
const oneFile = {
  input: 'src/index.ts',
  plugins: [embed(), transpile(), nodeResolve({ browser: true }), checkSize('picture-filter.min.js', MOST_GZIPPED_BYTES)],
  // The element uses none of Lit's templates, which register themselves when imported.
  treeshake: { moduleSideEffects: (id) => !id.includes('node_modules') },
  output: {
    file: 'dist/picture-filter.min.js',
    sourcemap: true,
    // Lit's browser build needs this class to exist, also in Node.
    intro: 'const HTMLElement = globalThis.HTMLElement ?? class {};',
    plugins: [terser({ ecma: 2020, compress: { passes: 2 }, format: { comments: false, preamble: CREDITS } })],
  },
};

export default [entries, oneFile];
