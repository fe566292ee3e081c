import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { transform } from 'esbuild';

/** A rollup plugin that strips types. `npm run typecheck` is what checks them. */
export function transpile() {
  return {
    name: 'transpile',
    resolveId(source, importer) {
      if (!importer?.endsWith('.ts') || !source.startsWith('.')) return null;
      const file = resolve(dirname(importer), source).replace(/\.js$/, '.ts');
      return existsSync(file) ? file : null;
    },
    transform(code, id) {
      if (!id.endsWith('.ts')) return null;
      return transform(code, { loader: 'ts', target: 'es2022', sourcemap: true, sourcefile: id });
    },
  };
}
