// Builds a small project as the package is built, with each kind of import on the page, in the worker and in both.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { rollup } from 'rollup';
import { bundleWorker } from '../../tools/build/bundle-worker.mjs';
import { oneFileBuild } from '../../tools/build/one-file.mjs';

/** The module `<side>-imports.ts`, with a library of each format and a lazy module that only it imports. */
const filesOf = (side) => ({
  [`node_modules/${side}-esm/package.json`]: '{ "type": "module", "exports": "./index.js" }',
  [`node_modules/${side}-esm/index.js`]: `export const name = '${side} ES library';`,
  [`node_modules/${side}-cjs/package.json`]: '{ "main": "index.js" }',
  [`node_modules/${side}-cjs/index.js`]: `exports.__esModule = true; exports.name = require('./name.js');`,
  [`node_modules/${side}-cjs/name.js`]: `module.exports = '${side} CommonJS library';`,
  [`${side}-lazy.ts`]: `export const name: string = '${side} lazy module';`,
  [`${side}-imports.ts`]: `
    import { name as esmName } from '${side}-esm';
    import cjs, { name as cjsName } from '${side}-cjs';
    export async function names() {
      const lazy = await import('./${side}-lazy.js');
      return [esmName, cjsName, cjs.name, lazy.name];
    }`,
});

const namesOf = (side) =>
  ['ES library', 'CommonJS library', 'CommonJS library', 'lazy module'].map((kind) => `${side} ${kind}`);

const reportOf = (side) => `
  import { names } from './${side}-imports.js';
  import { count, increment, typeOfElement } from './state.js';
  async function report() {
    const shared = await import('./shared-imports.js');
    increment();
    return { own: await names(), shared: await shared.names(), count, element: typeOfElement() };
  }`;

const FILES = {
  ...filesOf('page'),
  ...filesOf('worker'),
  ...filesOf('shared'),
  'state.ts': `
    export let count = 0;
    export const increment = () => count++;
    export const typeOfElement = () => typeof HTMLElement;`,
  'page.ts': `${reportOf('page')}
    export { report };
    export { default as workerScript } from 'embedded:worker';
    export class Element extends HTMLElement {}`,
  'worker.ts': `${reportOf('worker')}
    postMessage(report());`,
};

const expectedOn = (side) => ({ own: namesOf(side), shared: namesOf('shared'), count: 1, element: 'undefined' });

/** Runs a classic script that sees nothing of this module, and resolves to what it posts. */
async function runWorker(script) {
  return structuredClone(await new Promise((postMessage) => runInNewContext(script, { postMessage })));
}

describe('a project with libraries and dynamic imports', () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'picture-filter-')));
  const worker = join(folder, 'worker.ts');
  const file = join(folder, 'dist/one.mjs');
  let built;

  before(async () => {
    for (const [name, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const { output, ...options } = oneFileBuild({ page: join(folder, 'page.ts'), worker, file });
    const bundle = await rollup(options);
    await bundle.write(output);
    built = await import(pathToFileURL(file));
  });
  after(() => rmSync(folder, { recursive: true }));

  test('builds to one file, which holds the shared code once', () => {
    assert.deepEqual(readdirSync(dirname(file)), ['one.mjs', 'one.mjs.map']);
    assert.equal(readFileSync(file, 'utf8').match(/shared CommonJS library/g).length, 1);
  });

  test('runs on the page', async () => {
    assert.deepEqual(await built.report(), expectedOn('page'));
  });

  test('runs in the worker of the one-file build', async () => {
    assert.deepEqual(await runWorker(built.workerScript), expectedOn('worker'));
  });

  test('runs in the worker that is bundled on its own', async () => {
    assert.deepEqual(await runWorker((await bundleWorker(worker)).code), expectedOn('worker'));
  });
});
