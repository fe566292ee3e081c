import { readFileSync, rmSync } from 'node:fs';
import { checkAppSize, checkFileSize } from './tools/build/check-size.mjs';
import { classicScriptBuild } from './tools/build/classic-script.mjs';
import { commonJsBuild } from './tools/build/commonjs.mjs';
import { declarations } from './tools/build/declarations.mjs';
import { embeddedText, WORKER_ENTRY } from './tools/build/embedded-modules.mjs';
import { manifest } from './tools/build/manifest.mjs';
import { modulesBuild } from './tools/build/modules.mjs';
import { oneFileBuild } from './tools/build/one-file.mjs';

const MOST_GZIPPED_BYTES = 130_000;

const CREDITS = `/*! picture-filter, MIT. With Lit, BSD-3-Clause, Copyright 2017 Google LLC, image-dimensions, MIT, Copyright Sindre Sorhus, gifuct-js, MIT, Copyright 2015 Matt Way, culori, MIT, Copyright 2018 Dan Burzo, and color-name, MIT, Copyright 2015 Dmitry Ivanov. */`;

const ENTRIES = {
  index: 'src/index.ts',
  element: 'src/element/index.ts',
  picture: 'src/picture/index.ts',
  engine: 'src/effects/index.ts',
};
const TEMPLATE_TYPES = ['react', 'vue', 'preact', 'solid'].map((name) => `src/frameworks/${name}.d.ts`);

const GLOBAL_TYPES = `import type * as library from './types/index.js';

declare global {
  var pictureFilter: typeof library;
}
`;

const cleanDist = { name: 'clean-dist', renderStart: () => rmSync('dist', { recursive: true, force: true }) };

/** The files of dist/ that no entry imports. */
const assets = {
  name: 'assets',
  async generateBundle() {
    const files = {
      'picture-filter.worker.js': await embeddedText('embedded:worker'),
      'picture-filter.css': readFileSync('src/picture-filter.css', 'utf8'),
      // The code of the entries that hold only types.
      'empty.js': 'export {};\n',
      // The types of the worker's file and of the stylesheet.
      'empty.d.ts': 'export {};\n',
      'picture-filter.global.d.ts': GLOBAL_TYPES,
    };
    for (const [fileName, source] of Object.entries(files)) this.emitFile({ type: 'asset', fileName, source });
  },
};

/** For bundlers and Node. The entries share chunks, so that a page has one pool and one table of effects. */
const entries = modulesBuild({
  entries: ENTRIES,
  worker: WORKER_ENTRY,
  // The engine is a function of its own, so that its entry brings nothing else of the worker.
  layers: { core: ENTRIES.engine, host: ENTRIES.index },
  dir: 'dist',
  credits: CREDITS,
  plugins: [
    cleanDist,
    assets,
    declarations([...Object.values(ENTRIES), ...TEMPLATE_TYPES]),
    manifest(),
    checkAppSize(`import 'picture-filter'`, MOST_GZIPPED_BYTES),
  ],
});

/** For a script tag. */
const oneFile = oneFileBuild({
  page: ENTRIES.index,
  worker: WORKER_ENTRY,
  file: 'dist/picture-filter.min.js',
  credits: CREDITS,
  plugins: [checkFileSize(MOST_GZIPPED_BYTES)],
});

/** For a script tag without `type="module"`. Rollup builds in order, so the input is there by then. */
const classicScript = classicScriptBuild({
  input: oneFile.output.file,
  file: 'dist/picture-filter.global.js',
  name: 'pictureFilter',
  plugins: [checkFileSize(MOST_GZIPPED_BYTES)],
});

/** For Jest. Bundlers and Node's own `require()` take the ES modules, so that an app has one copy. */
const commonJs = commonJsBuild({ names: [...Object.keys(ENTRIES), 'empty'], dir: 'dist' });

export default [entries, oneFile, classicScript, commonJs];
