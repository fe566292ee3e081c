import { transform } from 'esbuild';
import { nodesOf } from '../syntax-tree.mjs';
import { withPlainPrivateNames } from '../private-names.mjs';

/**
 * Opens each shared function. It runs every kind of syntax for which a transpiler calls a helper, and the built-ins
 * that are most often replaced. So a function that has come to need something from outside fails as the worker starts,
 * and not in the middle of a job. `workerScript` looks for the uses of `helperProbe` and `listProbe`.
 */
const TRANSPILER_PROBE = `
  exports.probe = new (class extends Map {
    #items = [function helperProbe() {}];
    results = [...this.run(this.#items)];
    *run(items) {
      const [first, second] = items.concat('listProbe');
      const { name, ...rest } = { ...this.#items, [typeof first]: items.push(second) ** items.length };
      for (const item of items) yield* ['helperProbe', item, rest, items.at(0), (async () => Promise.resolve(name))()];
    }
  })();`;

/**
 * The oldest syntax that esbuild can write, so that an app's transpiler finds nothing to lower. Fields become
 * assignments, which need no helper. Without async generators, esbuild would send each `yield*` through a slow one.
 */
const OLD_SYNTAX = {
  target: 'es2015',
  supported: { 'async-generator': true },
  loader: 'ts',
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
};

const isAsyncGenerator = ({ async, generator }) => async && generator;
const isRestOfArray = ({ type, elements }) => type === 'ArrayPattern' && elements.at(-1)?.type === 'RestElement';

/** The code, ready for `OLD_SYNTAX`. */
function prepareForLowering(code, privatePrefix) {
  const refused = nodesOf(code).find((node) => isAsyncGenerator(node) || isRestOfArray(node));
  if (refused) {
    const text = code.slice(refused.start, refused.end).slice(0, 60);
    throw new Error(`The worker's code may not have "${text}": an app's transpiler would add a helper for it.`);
  }
  return withPlainPrivateNames(code, privatePrefix);
}

/** The module's code after the function: it runs the function for the page, with the layers that it imports. */
function runOnPage(imports) {
  const statements = imports.map((file, index) => `import { __shared as layer${index} } from './${file}';`);
  const layers = imports.map((file, index) => `'./${file}': layer${index}`);
  const require = imports.length ? `(file) => ({ ${layers} })[file]` : '';
  return `${statements.join('\n')}\nexport const __shared = /* @__PURE__ */ __runShared({}, ${require});`;
}

/**
 * An output plugin for rollup's CommonJS format, in which a chunk has no `import` or `export` and so can be the body
 * of a function. Each chunk named in `layerNames` becomes an ES module that exports that function as `__runShared`, and
 * its result as `__shared`. With `lowersSyntax`, the function is in old syntax, with the helpers for that inside it.
 */
export function asFunctions(layerNames, { lowersSyntax }) {
  return {
    name: 'as-functions',
    intro: ({ name }) => (layerNames.includes(name) ? TRANSPILER_PROBE : ''),
    renderChunk(code, { name, imports }) {
      if (!layerNames.includes(name)) return null;
      const prefix = '$'.repeat(1 + layerNames.indexOf(name));
      return transform(lowersSyntax ? prepareForLowering(code, prefix) : code, {
        ...(lowersSyntax && OLD_SYNTAX),
        banner: 'export function __runShared(exports, require) {',
        footer: `return exports; }\n${runOnPage(imports)}`,
        sourcemap: true,
      });
    },
  };
}
