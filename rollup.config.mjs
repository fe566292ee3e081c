import { rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { checkSize } from './tools/build/check-size.mjs';
import { declarations } from './tools/build/declarations.mjs';
import { bundleWorker, embed } from './tools/build/embed.mjs';
import { manifest } from './tools/build/manifest.mjs';
import { shareCore } from './tools/build/share-core.mjs';
import { transpile } from './tools/build/transpile.mjs';

const MOST_GZIPPED_BYTES = 75_000;

const CREDITS = `/*! picture-filter, MIT. With Lit, BSD-3-Clause, Copyright 2017 Google LLC, and image-dimensions, MIT, Copyright Sindre Sorhus. */`;

const workerFile = {
  name: 'worker-file',
  async generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'picture-filter.worker.js', source: await bundleWorker() });
  },
};

const cleanDist = { name: 'clean-dist', renderStart: () => rmSync('dist', { recursive: true, force: true }) };

/** What the entries that hold only types are at run time, and the types of the worker's file. */
const emptyModule = {
  name: 'empty-module',
  generateBundle() {
    for (const fileName of ['empty.js', 'empty.d.ts'])
      this.emitFile({ type: 'asset', fileName, source: 'export {};\n' });
  },
};

const ENTRIES = {
  index: 'src/index.ts',
  element: 'src/element/index.ts',
  picture: 'src/picture/index.ts',
  engine: 'src/effects/index.ts',
};
const TEMPLATE_TYPES = ['react', 'vue', 'preact', 'solid'].map((name) => `src/frameworks/${name}.d.ts`);

/** For bundlers and Node. The entries share chunks, so that a page has one pool and one table of effects. */
const entries = {
  input: ENTRIES,
  external: ['@lit/reactive-element', 'image-dimensions'],
  plugins: [
    cleanDist,
    embed(),
    transpile(),
    workerFile,
    emptyModule,
    declarations([...Object.values(ENTRIES), ...TEMPLATE_TYPES]),
    manifest(),
  ],
  output: {
    dir: 'dist',
    chunkFileNames: 'chunks/[name].js',
    sourcemap: true,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  },
};

/** For a script tag. */
const oneFile = {
  input: 'page',
  plugins: [
    shareCore({
      page: 'src/index.ts',
      worker: 'src/workers/host/worker.ts',
      plugins: [embed(), transpile(), nodeResolve({ browser: true })],
      // The element uses none of Lit's templates, which register themselves when imported.
      treeshake: { moduleSideEffects: (id) => !id.includes('node_modules') },
    }),
    checkSize('picture-filter.min.js', MOST_GZIPPED_BYTES),
  ],
  output: {
    file: 'dist/picture-filter.min.js',
    sourcemap: true,
    // Lit's browser build needs this class to exist, also in Node.
    intro: 'const HTMLElement = globalThis.HTMLElement ?? class {};',
    plugins: [terser({ ecma: 2020, compress: { passes: 2 }, format: { comments: false, preamble: CREDITS } })],
  },
};

export default [entries, oneFile];
