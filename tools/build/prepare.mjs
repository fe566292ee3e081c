// Builds dist/, unless it is already what the sources make. npm runs this on `npm ci`, on `npm pack`
// and twice in an install from git, and the tests run it too.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../root.mjs';

const INPUTS = ['src', 'tools', 'rollup.config.mjs', 'tsconfig.json', 'package.json', 'package-lock.json'];
const STAMP = join(ROOT, 'node_modules/.cache/picture-filter/built');

function hashOf(names) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  names
    .map((name) => join(ROOT, name))
    .filter(existsSync)
    .forEach(add);
  return hash.digest('hex');
}

// Taken first, so that an edit during the build does not count as built.
const inputs = hashOf(INPUTS);
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== inputs + hashOf(['dist'])) {
  // Standard output stays free for `npm pack --json`.
  execSync('npm run build', { cwd: ROOT, stdio: ['ignore', 2, 2] });
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, inputs + hashOf(['dist']));
}
