import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { parseAst } from 'rollup/parseAst';

const isImportOrExport = ({ type }) => type.startsWith('Import') || type.startsWith('Export');

/**
 * A CommonJS file, with all that it requires, as an ES module. Resolves to null for a file that already
 * is one. It gets the exports that Node gives it, since dist/ imports the same library in Node.
 */
export async function convertCommonJs(code, path) {
  if (parseAst(code, { allowReturnOutsideFunction: true }).body.some(isImportOrExport)) return null;
  const names = Object.keys(await import(pathToFileURL(path))).map((name) => JSON.stringify(name));
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from ${JSON.stringify(path)};`,
      resolveDir: dirname(path),
      // From an .mjs file, the default export is all of `module.exports`, as in Node.
      sourcefile: 'exports.mjs',
    },
    bundle: true,
    format: 'esm',
    write: false,
  });
  return { code: outputFiles[0].text, map: { mappings: '' } };
}
