// Builds dist/, unless it is already what the sources make. npm runs this on `npm ci`, on `npm pack`
// and twice in an install from git, and the tests run it too.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, ROOT } from '../root.mjs';
import { hashFiles } from './hash-files.mjs';

const TSCONFIGS = readdirSync(ROOT).filter((name) => name.startsWith('tsconfig'));
const INPUTS = ['src', 'tools', 'rollup.config.mjs', 'package.json', 'package-lock.json', ...TSCONFIGS];
const STAMP = join(CACHE, 'built');

// Taken first, so that an edit during the build does not count as built.
const inputs = hashFiles(INPUTS);
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== inputs + hashFiles(['dist'])) {
  // Standard output stays free for `npm pack --json`.
  execSync('npm run build', { cwd: ROOT, stdio: ['ignore', process.stderr, process.stderr] });
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(STAMP, inputs + hashFiles(['dist']));
}
