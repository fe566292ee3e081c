// The worker is made from the text of functions, after an app's tools have rewritten them.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { runInNewContext } from 'node:vm';
import babel from '@babel/core';
import swc from '@swc/core';
import { transform } from 'esbuild';
import { minify } from 'terser';
import ts from 'typescript';
import { bundleApp } from '../../tools/build/bundle-app.mjs';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';
import { serveProject } from '../../tools/site/static-server.mjs';
import { png } from '../support/files.js';
import { makeStep, noise } from '../support/pixels.js';
import { reference } from '../support/reference.js';

const APP = `import 'picture-filter';`;
const photo = noise(45, 31);
const blurred = [...reference(photo, makeStep({ kind: 'box', radius: 2 })).data];

const PAGE = `<!doctype html>
  <link rel="icon" href="data:,">
  <script>
    window.replies = [];
    window.Worker = class extends Worker {
      constructor(...parameters) {
        super(...parameters);
        this.addEventListener('message', ({ data }) => replies.push(data.type));
      }
    };
  </script>
  <script type="module" src="/app.js"></script>
  <picture-filter src="/photo.png" effect="blur(2)"></picture-filter>`;

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

/** Checks an app's picture, and resolves to whether a worker made it, and to the console's warnings. */
async function run(context, app) {
  const files = { '/': PAGE, '/app.js': app, '/photo.png': Buffer.from(await (await png(photo)).arrayBuffer()) };
  const server = await serveProject({ files: new Map(Object.entries(files)) });
  context.after(() => server.close());
  const page = await browser.newPage();
  context.after(() => page.close());
  const warnings = [];
  page.on('console', (message) => message.type() === 'warn' && warnings.push(message.text()));
  await page.goto(server.origin);
  assert.deepEqual(
    await page.$eval('picture-filter', async (element) => [...(await element.getImageData()).data]),
    blurred,
  );
  return { usedWorker: await page.evaluate(`replies.includes('done')`), warnings };
}

const byTypeScript = (code, options) =>
  ts.transpileModule(code, { compilerOptions: { module: 'esnext', ...options }, fileName: 'app.js' }).outputText;

/** The app after Babel's preset-env. `targets` is a query of Browserslist. */
async function byBabel(targets) {
  const presets = [['@babel/preset-env', { targets, modules: false }]];
  return (await babel.transformAsync(await bundleApp(APP), { presets, cwd: ROOT, compact: false })).code;
}

async function bySwc(targets, options) {
  return (await swc.transform(await bundleApp(APP), { env: { targets }, ...options })).code;
}

const AS_ANGULAR = { supported: { 'async-await': false, 'object-rest-spread': false } };

const HARMLESS = {
  'esbuild with keepNames': () => bundleApp(APP, { keepNames: true }),
  'esbuild for ES2015': () => bundleApp(APP, { target: 'es2015' }),
  'esbuild for ES2015, minified, with keepNames': () =>
    bundleApp(APP, { target: 'es2015', minify: true, keepNames: true }),
  "esbuild with Angular's options": () => bundleApp(APP, { ...AS_ANGULAR, minify: true }),
  'esbuild with keepNames, and then terser': async () =>
    (await minify(await bundleApp(APP, { keepNames: true }), { module: true })).code,
  'esbuild with keepNames, on the one-file build': () =>
    bundleApp(`import 'picture-filter/dist/picture-filter.min.js';`, { keepNames: true }),
  'Babel for Safari 12': () => byBabel('safari 12'),
  'Babel for Safari 12, and then terser': async () => (await minify(await byBabel('safari 12'), { module: true })).code,
  'SWC for Safari 12': () => bySwc('safari 12'),
  'SWC for Safari 12, minified': () =>
    bySwc('safari 12', { minify: true, jsc: { minify: { compress: true, mangle: true } } }),
  'TypeScript for ES2015': async () => byTypeScript(await bundleApp(APP), { target: 'es2015' }),
};

for (const [tool, build] of Object.entries(HARMLESS)) {
  test(`a worker runs after ${tool}`, async (context) => {
    assert.deepEqual(await run(context, await build()), { usedWorker: true, warnings: [] });
  });
}

async function expectWorkOnPage(context, app) {
  const { usedWorker, warnings } = await run(context, app);
  assert.equal(usedWorker, false);
  assert.match(warnings.join('\n'), /^picture-filter runs on the main thread.* set workerUrl\..*ReferenceError/);
}

/** Each makes the functions use a name from outside. The last two do so in code that only a job reaches. */
const HARMFUL = {
  'a counter of calls, as for coverage': (code) =>
    `let coveredCalls = 0;\n${code.replace(/^\s*function \w+\(.*\) {$/gm, '$& coveredCalls++;')}`,
  'a helper in place of a built-in method': (code) =>
    `const atKey = () => 'at';\n${code.replace(/(?<!\?)\.at\(/g, '[atKey()](')}`,
  'a helper in place of typeof': (code) =>
    `const typeOf = (value) => typeof value;\n${code.replace(/typeof (?!HTML)([a-z]\w*)(?=[ \]])/g, 'typeOf($1)')}`,
};

for (const [change, rewrite] of Object.entries(HARMFUL)) {
  test(`the page does the work, and warns, after ${change}`, async (context) => {
    await expectWorkOnPage(context, rewrite(await bundleApp(APP)));
  });
}

for (const [tool, build] of Object.entries({ Babel: byBabel, SWC: bySwc })) {
  test(`the page does the work, and warns, after ${tool} for ES5`, async (context) => {
    await expectWorkOnPage(context, await build('ie 11'));
  });
}

test('an app of picture-filter/engine holds no host, and runs without a DOM after esbuild for ES2015', async () => {
  const app = await bundleApp(`export { applyEffect } from 'picture-filter/engine';`, { minify: true });
  assert.doesNotMatch(app, /OffscreenCanvas|createImageBitmap|Worker/);
  const { code } = await transform(app, { target: 'es2015', format: 'iife', globalName: 'engine' });
  for (const withOrWithoutSimd of [{}, { WebAssembly: undefined }]) {
    const scope = { photo, TextEncoder, ...withOrWithoutSimd };
    assert.deepEqual([...runInNewContext(`${code}; engine.applyEffect(photo, 'blur(2)')`, scope).data], blurred);
  }
});
