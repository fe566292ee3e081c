import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bundleApp as bundle } from '../../tools/build/bundle-app.mjs';
import { ROOT } from '../../tools/root.mjs';

const read = (name) => readFileSync(join(ROOT, 'dist', name), 'utf8');

test('each name leads to its built file, and the chunks are out of reach', async () => {
  for (const [path, file] of [
    ['', 'index'],
    ['/element', 'element'],
    ['/picture', 'picture'],
    ['/engine', 'engine'],
    ['/dist/picture-filter.min.js', 'picture-filter.min'],
  ]) {
    assert.equal(await import(`picture-filter${path}`), await import(`../../dist/${file}.js`));
  }
  assert.equal(
    import.meta.resolve('picture-filter/dist/picture-filter.worker.js'),
    new URL('../../dist/picture-filter.worker.js', import.meta.url).href,
  );
  await assert.rejects(import('picture-filter/dist/chunks/picture.js'), { code: 'ERR_PACKAGE_PATH_NOT_EXPORTED' });
});

test('the entries with template types are empty modules at run time', async () => {
  for (const name of ['react', 'vue', 'preact', 'solid'])
    assert.deepEqual(Object.keys(await import(`picture-filter/${name}`)), []);
});

test('all entries share one table of effects and one class of errors', async () => {
  const [index, picture, engine] = await Promise.all(
    ['', '/picture', '/engine'].map((path) => import(`picture-filter${path}`)),
  );
  for (const name of ['defineEffect', 'PictureError'])
    assert.equal(new Set([index[name], picture[name], engine[name]]).size, 1);
});

test('a bundler keeps the registration of the tag, and drops an entry that is not used', async () => {
  assert.match(await bundle(`import 'picture-filter';`), /PictureFilter\.define\(\)/);
  assert.equal(
    await bundle(`import 'picture-filter/element'; import 'picture-filter/picture'; import 'picture-filter/engine';`),
    '',
  );
});

test('only the element imports Lit, and leaves it to the app to bundle', async () => {
  const importsLit = async (path) =>
    /from "@lit\/reactive-element"/.test(
      await bundle(`export * from 'picture-filter${path}';`, { external: ['@lit/reactive-element'] }),
    );
  const paths = ['', '/element', '/picture', '/engine', '/dist/picture-filter.min.js'];
  assert.deepEqual(await Promise.all(paths.map(importsLit)), [true, true, false, false, false]);
});

test('every module with code has a source map that holds its sources', () => {
  const modules = readdirSync(join(ROOT, 'dist'), { recursive: true }).filter(
    (name) => name.endsWith('.js') && !/^empty|\.worker\./.test(name),
  );
  const sources = modules.flatMap((name) => {
    assert.match(read(name), /\/\/# sourceMappingURL=[\w.-]+\.js\.map\n$/, name);
    const map = JSON.parse(read(`${name}.map`));
    assert.equal(map.sourcesContent.filter(Boolean).length, map.sources.length, name);
    return map.sourcesContent;
  });
  assert.ok(sources.includes(read('../src/element/picture-filter.ts')));
});
