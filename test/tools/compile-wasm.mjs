import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from './root.mjs';

const SOURCES = join(ROOT, 'src/engine/simd');
const CACHE = join(ROOT, 'node_modules/.cache/picture-filter');
const FLAGS = ['--enable', 'simd', '--runtime', 'stub', '-O3', '--noAssert', '--use', 'abort='];

/**
 * Kernels count on their helpers being inlined, so that constant arguments fold away. AssemblyScript
 * asks for that with a decorator on the function, which is no valid TypeScript, so it is added here.
 */
async function readSource(name) {
  const text = await readFile(join(SOURCES, name), 'utf8').catch(() => null);
  return text?.replace(/^(export )?function /gm, '@inline $&') ?? null;
}

/** Compiles the AssemblyScript kernels, or takes the result of an earlier run on the same sources. */
export async function compileWasm() {
  const hash = createHash('sha256').update(FLAGS.join());
  for (const name of (await readdir(SOURCES)).sort()) hash.update(name).update(await readSource(name));
  const cached = join(CACHE, `${hash.digest('hex')}.wasm`);
  const known = await readFile(cached).catch(() => null);
  if (known) return known;

  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', SOURCES, '--outFile', 'kernels.wasm', ...FLAGS], {
    readFile: readSource,
    writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw new Error(`AssemblyScript: ${error.message}\n${stderr}`);
  await mkdir(CACHE, { recursive: true });
  await writeFile(cached, binary);
  return binary;
}
