import { readFileSync } from 'node:fs';
import terser from '@rollup/plugin-terser';

/** Lit writes these on the global object. */
const LIT_GLOBALS = ['litPropertyMetadata', 'reactiveElementVersions'];
const LIT_GLOBAL_AS_PROPERTY = new RegExp(`[\\w$]+\\.(${LIT_GLOBALS.join('|')})\\b`, 'g');

/** Reads a minified module and its source map. Lit's globals become plain names, in the same columns. */
const readModule = {
  name: 'read-module',
  load: (path) => ({
    code: readFileSync(path, 'utf8').replace(LIT_GLOBAL_AS_PROPERTY, (text, name) => name.padStart(text.length)),
    map: readFileSync(`${path}.map`, 'utf8'),
  }),
};

/** Checkers of packages take a file that writes to `exports` for CommonJS. The new name keeps the columns. */
const renameExports = {
  name: 'rename-exports',
  renderChunk: (code) => ({ code: code.replace(/\bexports(?=\.\w+=|=>|}\))/g, 'exposed'), map: null }),
};

/**
 * Rollup's options for the one-file build `input` as a classic script, whose only global is `name`. A second
 * copy does nothing, since the tag stays with the first, and `configure` has to reach that one.
 */
export function classicScriptBuild({ input, file, name, plugins }) {
  return {
    input,
    treeshake: false,
    plugins: [readModule, renameExports, ...plugins],
    output: {
      file,
      // CommonJS is a function's body that fills `exports`.
      format: 'cjs',
      compact: true,
      sourcemap: true,
      // An element with that id is on the global object too.
      banner: `globalThis.${name}?.PictureFilter||(exports=>{`,
      intro: `let ${LIT_GLOBALS};`,
      footer: `globalThis.${name}=exports})({});`,
      // Rollup puts back semicolons and spaces that minifying took out.
      plugins: [terser({ ecma: 2020, compress: false, mangle: false, format: { ascii_only: true } })],
    },
  };
}
