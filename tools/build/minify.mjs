import terser from '@rollup/plugin-terser';
import { withReusedPrivateNames } from './private-names.mjs';
import { nodesOf, overwrite } from './syntax-tree.mjs';

/** With one keyword for all variables, terser joins more declarations. Nothing assigns to a constant, so it is safe. */
const constToLet = {
  name: 'const-to-let',
  renderChunk(code) {
    const constants = nodesOf(code).filter(({ kind }) => kind === 'const');
    const edits = constants.map(({ start }) => ({ start, end: start + 'const'.length, text: 'let' }));
    return { code: overwrite(code, edits), map: null };
  },
};

const reusePrivateNames = {
  name: 'reuse-private-names',
  renderChunk: (code) => ({ code: withReusedPrivateNames(code), map: null }),
};

/** Rollup's output plugins that minify a module, and open it with the comment `credits`. */
export function minify(credits) {
  return [
    constToLet,
    reusePrivateNames,
    terser({
      ecma: 2020,
      compress: { passes: 3 },
      // See sharing/worker-script.mjs.
      keep_fnames: /^helperProbe$/,
      // The classic script is made from this module, and is read in its page's encoding.
      format: { comments: false, ascii_only: true, preamble: credits },
    }),
  ];
}
