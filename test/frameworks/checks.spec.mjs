import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { pack, Project } from './support/project.mjs';

const STRICT = [
  '--noEmit',
  '--strict',
  '--skipLibCheck',
  'false',
  '--skipDefaultLibCheck',
  '--target',
  'es2022',
  '--module',
  'preserve',
  '--jsx',
  'preserve',
];

describe('the tarball', () => {
  const project = new Project();
  const installed = join(project.folder, 'node_modules/picture-filter');
  before(() => project.setUp('checks'));

  test('holds the build and its papers, and nothing else', () => {
    assert.deepEqual(
      readdirSync(installed)
        .filter((name) => name !== 'README.md')
        .sort(),
      ['LICENSE', 'dist', 'package.json'],
    );
  });

  test('passes publint', async () => {
    assert.match(await project.tool('publint', 'run', await pack(), '--strict'), /All good/);
  });

  test('passes arethetypeswrong as a package of ES modules', async () => {
    assert.match(
      await project.tool('attw', await pack(), '--profile', 'esm-only', '--no-definitely-typed'),
      /picture-filter\/engine/,
    );
  });

  for (const [name, source] of [
    ['preact', 'preact'],
    ['solid', 'solid-js'],
  ]) {
    test(`has JSX checked through picture-filter/${name}`, async () => {
      assert.equal(await project.tool('tsc', ...STRICT, '--jsxImportSource', source, `${name}.tsx`), '');
    });
  }

  test('has template types for just the attributes, and the properties that can be set', async () => {
    const { modules } = JSON.parse(readFileSync(join(installed, 'dist/custom-elements.json'), 'utf8'));
    const { members, attributes } = modules[0].declarations[0];
    const settable = members.filter(({ kind, readonly }) => kind === 'field' && !readonly);
    const names = new Set([...settable, ...attributes].map(({ name }) => name));
    writeFileSync(
      join(project.folder, 'names.ts'),
      `import type { Properties } from './node_modules/picture-filter/dist/types/frameworks/template.js';
      export const names: Record<keyof Properties, 0> = { ${[...names].map((name) => `'${name}': 0`)} };`,
    );
    assert.equal(await project.tool('tsc', ...STRICT, 'names.ts'), '');
  });
});
