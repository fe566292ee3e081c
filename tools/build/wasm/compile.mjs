import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { ROOT } from '../../root.mjs';
import { hoistConstants } from './hoist-constants.mjs';
import { inlineFunctions } from './inline-functions.mjs';

const FLAGS = ['--enable', 'simd', '--runtime', 'stub', '-O3', '--noAssert', '--use', 'abort='];

/** src/engine/run/wasm-bytes.ts replaces this instruction wherever its bytes occur, so they may stand for nothing else. */
function checkProducts(text, binary) {
  const count = (whole, part) => whole.split(part).length - 1;
  if (count(binary.toString('latin1'), '\xfd\x82\x01') !== count(text, 'i16x8.q15mulr_sat_s')) {
    throw new Error('A constant of the kernels has the bytes of i16x8.q15mulr_sat_s.');
  }
}

/** JavaScriptCore on ARM, to about Safari 17.1, overwrites this instruction's input, which an optimiser may use again. */
function refuseAnyTrue(text) {
  if (text.includes('v128.any_true')) throw new Error('A kernel has v128.any_true. Use anyLane from lanes.ts.');
}

/** Compiles the AssemblyScript kernels in a folder of the project to a WebAssembly binary. */
export async function compile(folder) {
  let text;
  // The ending .wast asks for nested expressions, which `hoistConstants` needs.
  const parameters = ['index.ts', '--baseDir', join(ROOT, folder), '--textFile', 'kernels.wast', ...FLAGS];
  const { error, stderr } = await asc.main(parameters, {
    transforms: [inlineFunctions],
    writeFile(_name, contents) {
      text = contents;
    },
  });
  if (error) throw new Error(`AssemblyScript: ${error.message}\n${stderr}`);
  const binary = Buffer.from(binaryen.parseText(hoistConstants(text)).emitBinary());
  checkProducts(text, binary);
  refuseAnyTrue(text);
  return binary;
}
