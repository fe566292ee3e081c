import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { readBlocks } from '../docs/examples.mjs';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8').replaceAll('\r\n', '\n');
const blocks = await readBlocks('docs/frameworks.md');
const SNIPPETS = [
  'react/App.tsx',
  'next/app/filtered.jsx',
  'next/app/page.jsx',
  'next/app/image/page.jsx',
  'next/app/hero/page.jsx',
  'vue/App.vue',
  'vue/vite.config.js',
  'svelte/App.svelte',
  'angular/app.ts',
  'script-tag/index.html',
];

describe('docs/frameworks.md', () => {
  test("shows the apps' files whole, and no other code", () => {
    assert.deepEqual(
      blocks.filter(({ language }) => language !== 'sh').map(({ code }) => code),
      SNIPPETS.map(read),
    );
  });

  test('gives just the two ways of installing that are tested', () => {
    const { name, version } = JSON.parse(read('../../package.json'));
    assert.deepEqual(
      blocks.filter(({ language }) => language === 'sh').map(({ code }) => code.trim()),
      ['npm ci && npm pack', `npm install /path/to/${name}-${version}.tgz`, `npm install git+file:///path/to/${name}`],
    );
  });
});
