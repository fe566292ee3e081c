import { rollup } from 'rollup';

const CORE = 'core.js';

/** Moves a chunk's code into the function `makeCore`, and exports the same names from one call of it. */
function wrapCore({ code, map, exports }) {
  const body = code.replace(
    /^export \{(.*)\};$/m,
    (_, list) => `return {${list.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')}};`,
  );
  const names = exports.map((name) => `${name}: $${name}`);
  const aliases = exports.map((name) => `$${name} as ${name}`);
  return {
    code: `export function makeCore() {\n${body}}\nconst { ${names} } = makeCore();\nexport { ${aliases} };`,
    map: { ...map, mappings: `;${map.mappings}` },
  };
}

/** The module `embedded:worker`: the text of the core's function, and the worker's entry that calls it. */
function workerText({ code }) {
  const [statement, list] = /^import \{(.*)\} from .*$/m.exec(code);
  const entry = `)();${code.replace(statement, '').replace(/\s+/g, ' ')}`;
  return `import { makeCore } from '${CORE}';
    export default ${JSON.stringify(`"use strict";const {${list.replaceAll(' as ', ':')}}=(`)} + String(makeCore) + ${JSON.stringify(entry)};`;
}

/**
 * A rollup plugin for the one-file build, whose input is then `page`. The page needs the worker's
 * code too, for `applyEffect` and for a policy that allows no worker. To hold that code once, the
 * build keeps it in one function that uses nothing from outside: the page calls it, and the worker
 * is made from its text. The entries for bundlers do not do this, since a later transpiler may add
 * helpers outside the function.
 */
export function shareCore({ page, worker, ...options }) {
  const modules = {};
  return {
    name: 'share-core',
    async buildStart() {
      const bundle = await rollup({ ...options, input: { page, worker }, external: ['embedded:worker'] });
      const { output } = await bundle.generate({ dir: '.', chunkFileNames: CORE, sourcemap: 'hidden' });
      const chunks = Object.fromEntries(output.map((chunk) => [chunk.fileName, chunk]));
      modules.page = { code: chunks['page.js'].code, map: chunks['page.js'].map };
      modules[CORE] = wrapCore(chunks[CORE]);
      modules['embedded:worker'] = workerText(chunks['worker.js']);
    },
    resolveId: (source) => source.replace('./', ''),
    load: (id) => modules[id],
  };
}
