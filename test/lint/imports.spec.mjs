// The rules that keep the imports of src/ running one way.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, it } from 'node:test';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { ROOT } from '../../tools/root.mjs';

/** The rules that the first of these files breaks, in a src/ of their own under the project's configuration. */
async function brokenRules(t, files) {
  const cwd = mkdtempSync(join(tmpdir(), 'imports-'));
  t.after(() => rmSync(cwd, { recursive: true }));
  const paths = Object.entries(files).map(([name, text]) => {
    const path = join(cwd, 'src', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  });
  const overrideConfigFile = join(ROOT, 'eslint.config.mjs');
  const eslint = new ESLint({ cwd, overrideConfigFile, overrideConfig: typescript.configs.disableTypeChecked });
  const [{ messages }] = await eslint.lintFiles(paths[0]);
  return messages.map(({ ruleId }) => ruleId);
}

describe('a circle of imports', () => {
  const CHAIN = {
    'base/a.ts': "import type { B } from './b.js'; export type A = B;",
    'base/b.ts': "export * from './c.js';",
  };

  for (const statement of [
    "import { a } from './a.js';",
    "import './a.js';",
    "import type { A } from './a.js';",
    "import { type A } from './a.js';",
    "export * from './a.js';",
    "export type { A } from './a.js';",
    "export const a = await import('./a.js');",
  ]) {
    it(`is an error when it is closed by ${statement}`, async (t) => {
      assert.deepEqual(await brokenRules(t, { ...CHAIN, 'base/c.ts': statement }), ['import-x/no-cycle']);
    });
  }

  it('is not seen in a chain that stays open', async (t) => {
    assert.deepEqual(await brokenRules(t, { ...CHAIN, 'base/c.ts': 'export type B = 1;' }), []);
  });

  it('cannot hide in an inline type', async (t) => {
    assert.deepEqual(await brokenRules(t, { 'base/c.ts': "export type B = import('./a.js').A;", ...CHAIN }), [
      'no-restricted-syntax',
    ]);
  });
});

describe('the layers', () => {
  for (const [folder, specifier, isAllowed] of [
    ['picture', '../lifecycle/state.js', true],
    ['lifecycle', '../picture/picture.js', false],
    ['sources/video', '../../lifecycle/state.js', false],
    ['engine', '../effects/table.js', false],
    ['picture', 'lit', false],
    ['engine/run', '../plan/cost.js', true],
    ['engine/plan', '../../base/abort.js', true],
    ['engine/plan', '../../effects/table.js', false],
    ...['run', 'rows', 'operations', 'scalar', 'simd'].map((name) => ['engine/plan', `../${name}/index.js`, false]),
  ]) {
    it(`${isAllowed ? 'let' : 'do not let'} ${folder} import ${specifier}`, async (t) => {
      const files = { [`${folder}/example.ts`]: `export type { A } from '${specifier}';` };
      assert.deepEqual(await brokenRules(t, files), isAllowed ? [] : ['no-restricted-imports']);
    });
  }
});
