// The modules for bundlers hold the worker's code twice: as code for the page, and as the worker's text.
// Gzip finds repeats only within 32 kB, so each piece of the text is put beside the module that it came from.
// That makes an app about 5 kB smaller. The pieces are joined in order, so a cut may fall anywhere.
import { WORKER_ENTRY, workerChunk } from './embedded-modules.mjs';

const WORKER_MODULE = 'embedded:worker';
/** Pieces are at least this long, as each costs a name and a pair of quotes. */
const LEAST_CHARACTERS = 2000;

/** Each has its own name, as one module may re-export all of several others. */
const pieceName = (index) => `__workerTextPiece${index}`;

/** The entry, libraries and generated modules are not part of the page's code. */
const isOnPage = (id) => id.endsWith('.ts') && id !== WORKER_ENTRY;

/** Cuts the text by each module's share of the unminified code. Gives the pieces by module, and what is left. */
function cut({ code, modules }) {
  const lengths = Object.entries(modules).map(([id, { renderedLength }]) => [id, renderedLength]);
  const scale = code.length / lengths.reduce((sum, [, length]) => sum + length, 0);
  const pieces = new Map();
  let [start, end] = [0, 0];
  for (const [id, length] of lengths) {
    end += length * scale;
    if (!isOnPage(id) || end - start < LEAST_CHARACTERS) continue;
    pieces.set(id, code.slice(start, Math.floor(end)));
    start = Math.floor(end);
  }
  return { pieces, rest: code.slice(start) };
}

/** A rollup plugin that provides the worker's text in this way. It goes before `embeddedModules` and `transpile`. */
export function spreadWorkerText() {
  let text;
  return {
    name: 'spread-worker-text',
    async buildStart() {
      text = cut(await workerChunk());
    },
    load(id) {
      if (id !== WORKER_MODULE) return null;
      const ids = [...text.pieces.keys()];
      const imports = ids.map((from, index) => `import { ${pieceName(index)} } from ${JSON.stringify(from)};`);
      const parts = [...ids.map((_, index) => pieceName(index)), JSON.stringify(text.rest)];
      return `${imports.join('\n')}\nexport default /* @__PURE__ */ [${parts}].join('');`;
    },
    transform(code, id) {
      if (!text.pieces.has(id)) return null;
      const name = pieceName([...text.pieces.keys()].indexOf(id));
      return { code: `${code}\nexport const ${name} = ${JSON.stringify(text.pieces.get(id))};`, map: null };
    },
  };
}
