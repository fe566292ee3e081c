import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../../root.mjs';
import { hashFiles } from '../hash-files.mjs';

const KERNELS = 'src/engine/simd';
const INPUTS = [KERNELS, 'tools/build/wasm', 'node_modules/assemblyscript/package.json'];

/** The kernels' binary. It is compiled only when they, the compiler or this folder have changed. */
export async function cachedWasm() {
  const file = join(CACHE, `${hashFiles(INPUTS)}.wasm`);
  if (existsSync(file)) return readFileSync(file);
  // The compiler takes seconds to load.
  const { compile } = await import('./compile.mjs');
  const binary = await compile(KERNELS);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(file, binary);
  return binary;
}
