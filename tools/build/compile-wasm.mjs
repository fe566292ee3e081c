import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../root.mjs';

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

/** Folds those arguments first. Otherwise the optimiser joins the copies of a loop again, and tests them in it. */
const foldArguments = {
  afterCompile: (module) => module.runPasses(['ssa-nomerge', 'precompute-propagate', 'dce', 'vacuum']),
};

/**
 * Moves the constant vectors of a function's text to its start. The optimiser sinks them into the
 * loops, where an engine builds each anew on every turn.
 */
function hoistConstants(text) {
  const CONSTANT = /\(v128\.const [^)]*\)/g;
  const constants = [...new Set(text.match(CONSTANT))];
  const locals = constants.map((_, i) => `(local $constant${i} v128)`);
  const sets = constants.map((constant, i) => `(local.set $constant${i} ${constant})`);
  return text
    .replace(CONSTANT, (constant) => `(local.get $constant${constants.indexOf(constant)})`)
    .replace(/^.*\n( *\(local .*\n)*/, (head) => [head, ...locals, ...sets].join(''));
}

/** Compiles the AssemblyScript kernels, or takes the result of an earlier run on the same sources. */
export async function compileWasm() {
  const hash = createHash('sha256').update(await readFile(new URL(import.meta.url)));
  for (const name of (await readdir(SOURCES)).sort()) hash.update(name).update(await readSource(name));
  const cached = join(CACHE, `${hash.digest('hex')}.wasm`);
  const known = await readFile(cached).catch(() => null);
  if (known) return known;

  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  let text;
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', SOURCES, '--textFile', 'kernels.wat', ...FLAGS], {
    readFile: readSource,
    writeFile: (_name, contents) => void (text = contents),
    transforms: [foldArguments],
  });
  if (error) throw new Error(`AssemblyScript: ${error.message}\n${stderr}`);
  const module = binaryen.parseText(text.replace(/^ \(func .*?^ \)/gms, hoistConstants));
  const binary = Buffer.from(module.emitBinary());
  await mkdir(CACHE, { recursive: true });
  await writeFile(cached, binary);
  return binary;
}
