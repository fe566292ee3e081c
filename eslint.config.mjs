import js from '@eslint/js';
import importX, { createNodeResolver } from 'eslint-plugin-import-x';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, highest first. Each may import only those after it, so that imports run one way. */
const LAYERS = ['element', 'picture', 'lifecycle', 'sources', 'workers', 'effects', 'engine', 'base'];
/** The folders of src/engine/ that touch pixels. Planning needs none of them. */
const PIXEL_FOLDERS = ['run', 'rows', 'operations', 'scalar', 'simd'];

const layersAbove = (layer) => LAYERS.slice(0, LAYERS.indexOf(layer));

/** Keeps a folder of src/ from importing the `barred` folders, and all but the element from importing Lit. */
function restrictImports(folder, barred) {
  const patterns = barred.map((other) => ({
    regex: `^(\\.\\./)+${other}/`,
    message: `${folder} may not import ${other}.`,
  }));
  if (folder !== 'element') patterns.push({ regex: '^@?lit(/|$)', message: 'Only element imports Lit.' });
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** The folders of demo/playground/, highest first. */
const PLAYGROUND_LAYERS = ['views', 'controls', 'services', 'state', 'shapes', 'link', 'settings'];

function restrictPlaygroundImports(folder, index) {
  const patterns = PLAYGROUND_LAYERS.slice(0, index).map((other) => ({
    regex: `^\\.\\./${other}/`,
    message: `${folder} may not import ${other}.`,
  }));
  return { files: [`demo/playground/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'site', '**/node_modules'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser } },
    rules: { eqeqeq: ['error', 'smart'], 'prefer-const': 'error' },
  },
  { files: ['*.mjs', 'test/**', 'tools/**'], languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  {
    files: ['src/**/*.ts', 'demo/**/*.ts'],
    ignores: ['src/engine/simd/**', 'src/frameworks/*.d.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // AssemblyScript has TypeScript's syntax, but only its own compiler knows its types.
  { files: ['src/engine/simd/**/*.ts'], extends: [typescript.configs.recommended] },
  // These need the built package or a framework, so tests check their types.
  { files: ['src/frameworks/*.d.ts', 'test/**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  { files: ['src/element/**/*.ts'], extends: [lit.configs['flat/recommended'], wc.configs['flat/recommended']] },
  // The lifecycle is pure: it has no DOM, no clock and no timers.
  { files: ['src/lifecycle/**'], rules: { 'no-restricted-globals': ['error', ...Object.keys(globals.browser)] } },
  { files: ['src/**/*.ts', 'demo/**/*.ts'], rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['src/**/*.ts', 'demo/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'], extensionAlias: { '.js': ['.ts'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
      // `no-cycle` does not see a type that is written as `import('./file.js').Name`.
      'no-restricted-syntax': ['error', { selector: 'TSImportType', message: 'Use `import type`.' }],
    },
  },
  LAYERS.map((layer) => restrictImports(layer, layersAbove(layer))),
  // A later setting of a rule replaces an earlier one, so this repeats the engine's.
  restrictImports('engine/plan', [...layersAbove('engine'), ...PIXEL_FOLDERS]),
  PLAYGROUND_LAYERS.map(restrictPlaygroundImports),
  {
    files: ['demo/playground/{views,controls}/**'],
    extends: [lit.configs['flat/recommended']],
    // Lit calls a template's listeners with the component as `this`.
    rules: { '@typescript-eslint/unbound-method': 'off' },
  },
);
