import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { ROOT } from '../../root.mjs';
import { hoistConstants } from './hoist-constants.mjs';
import { inlineFunctions } from './inline-functions.mjs';

const FLAGS = ['--enable', 'simd', '--runtime', 'stub', '-O3', '--noAssert', '--use', 'abort='];

/** Compiles the AssemblyScript kernels in a folder of the project to a WebAssembly binary. */
export async function compile(folder) {
  let text;
  const parameters = ['index.ts', '--baseDir', join(ROOT, folder), '--textFile', 'kernels.wat', ...FLAGS];
  const { error, stderr } = await asc.main(parameters, {
    transforms: [inlineFunctions],
    writeFile(_name, contents) {
      text = contents;
    },
  });
  if (error) throw new Error(`AssemblyScript: ${error.message}\n${stderr}`);
  return Buffer.from(binaryen.parseText(hoistConstants(text)).emitBinary());
}
