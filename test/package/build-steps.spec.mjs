// The steps of the build that rewrite code or bytes.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { transformSync } from 'esbuild';
import { rollup } from 'rollup';
import { embeddedModules } from '../../tools/build/embedded-modules.mjs';
import { withMinifiedCss } from '../../tools/build/minify-css.mjs';
import { withPlainPrivateNames, withReusedPrivateNames } from '../../tools/build/private-names.mjs';
import { nodesOf } from '../../tools/build/syntax-tree.mjs';
import { transpile } from '../../tools/build/transpile.mjs';
import { cachedWasm } from '../../tools/build/wasm/cache.mjs';
import { ROOT } from '../../tools/root.mjs';

describe('a css template', () => {
  const css = (strings, ...values) => String.raw({ raw: strings }, ...values);
  const minified = (text) => runInNewContext(withMinifiedCss(`css\`${text}\``), { css, size: 2 });

  for (const [behaviour, text, expected] of [
    ['loses comments and spaces', "\n a,\n b { /* it's; so */ top: 0;\n left: 0; }\n", 'a,b{top:0;left:0}'],
    ['keeps the spaces that part selectors', 'a :hover  b { top: 0 }', 'a :hover b{top:0}'],
    ['keeps the spaces of a sum', 'a { top: calc(1px + 2px) }', 'a{top:calc(1px + 2px)}'],
    ['keeps strings', `a { content: '/* a:  b; } */' "it's , " }`, `a{content:'/* a:  b; } */' "it's , "}`],
    ['keeps addresses', 'a { mask: url(a/*b;}*/c) }', 'a{mask:url(a/*b;}*/c)}'],
    ['keeps escapes', '.a\\\\: b { top: 0 }', '.a\\: b{top:0}'],
    ['keeps its values', 'a { margin: ${size}px ${size + 1}px; }', 'a{margin:2px 3px}'],
  ]) {
    test(behaviour, () => assert.equal(minified(text), expected));
  }

  test('leaves the code after it on its line, and other templates as they are', () => {
    assert.equal(withMinifiedCss('css`\na {}\n`;\n`b {}`').split('\n')[3], '`b {}`');
  });

  /** The text of each one in a module. A value becomes a word, which CSS can parse in a selector and in a declaration. */
  function templatesIn(code) {
    const wordFor = (value) => (value ? `value-${code.slice(value.start, value.end).replace(/\W/g, '')}` : '');
    return nodesOf(code)
      .filter(({ tag }) => tag?.name === 'css')
      .map(({ quasi }) => quasi.quasis.map(({ value }, at) => value.cooked + wordFor(quasi.expressions[at])).join(''));
  }

  test('of the element means to esbuild what it meant before', () => {
    const folder = join(ROOT, 'src/element');
    const modules = readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => transformSync(readFileSync(join(folder, name), 'utf8'), { loader: 'ts' }).code);
    const [written, built] = [modules, modules.map(withMinifiedCss)].map((codes) => codes.flatMap(templatesIn));
    const normal = (text) => transformSync(text, { loader: 'css', minify: true }).code.replace(/([:,]) /g, '$1');
    assert.notEqual(written.length, 0);
    written.forEach((text, index) => assert.notEqual(built[index], text, 'The template was not minified.'));
    assert.deepEqual(built.map(normal), written.map(normal));
  });
});

test('private members become plain ones that stay apart', () => {
  const code = withPlainPrivateNames(
    `class Parent { #value = 1; get first() { return this.#value; } static has(other) { return #value in other; } }
     class Child extends Parent { #value = 2; get second() { return this.#value; } }
     const child = new Child();
     [child.first, child.second, Parent.has(child), Parent.has({})].join();`,
    '$',
  );
  assert.doesNotMatch(code, /#/);
  assert.equal(runInNewContext(code), '1,2,true,false');
});

test('private members share their names between classes, but not where two classes meet', () => {
  const source = `class First { #one = 1; get value() { return this.#one; } }
     class Second { #two = 2; #mark; get value() { return this.#two; } static has(other) { return #mark in other; } }
     class Third { #three = 3; #other; get value() {
       const outer = this;
       return new (class { #inner = 10; get sum() { return this.#inner + outer.#three; } })().sum;
     } }
     [new First().value, new Second().value, new Third().value, Second.has(new Second()), Second.has(new Third())].join();`;
  const reused = withReusedPrivateNames(source);
  for (const code of [reused, withPlainPrivateNames(source, '$')]) {
    assert.equal(runInNewContext(code), '1,2,13,true,false');
  }
  assert.equal(new Set(source.match(/#\w+/g)).size, 6);
  assert.equal(new Set(reused.match(/#[\w$]+/g)).size, 4);
});

test('the embedded text gives back the compiled kernels', async () => {
  const input = join(ROOT, 'src/engine/run/wasm-bytes.ts');
  const bundle = await rollup({ input, plugins: [embeddedModules(), transpile()] });
  const { output } = await bundle.generate({ format: 'iife', name: 'built' });
  // Without WebAssembly, no instruction is swapped.
  const bytes = runInNewContext(`${output[0].code}; built.wasmBytes()`, { TextEncoder, WebAssembly: undefined });
  assert.deepEqual([...bytes], [...(await cachedWasm())]);
});
