import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../root.mjs';

function declarationOf(program, file) {
  if (file.isDeclarationFile) return file.text;
  let declaration;
  const keep = (_name, text) => {
    declaration = text;
  };
  const onlyDeclarations = true;
  const { diagnostics } = program.emit(file, keep, undefined, onlyDeclarations);
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  return declaration;
}

/** A rollup plugin that writes into types/ the declarations of these files, and of just those that they lead to. */
export function declarations(entries) {
  return {
    name: 'declarations',
    generateBundle() {
      const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
      const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
      const program = ts.createProgram(fileNames, { ...options, declaration: true, noCheck: true });
      const paths = new Set(entries.map((entry) => join(ROOT, entry)));
      for (const path of paths) {
        const source = declarationOf(program, program.getSourceFile(path));
        this.emitFile({
          type: 'asset',
          fileName: join('types', relative(join(ROOT, 'src'), path)).replace(/(\.d)?\.ts$/, '.d.ts'),
          source,
        });
        for (const { fileName } of ts.preProcessFile(source).importedFiles) {
          if (fileName.startsWith('.')) paths.add(resolve(dirname(path), fileName).replace(/\.js$/, '.ts'));
        }
      }
    },
  };
}
