// Runs the tests that live in Node: the *.spec.mjs files that are named, or else all but the slow
// ones in test/frameworks.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { ROOT } from '../../tools/root.mjs';
import { tally } from './tally.mjs';

const SKIPPED_FOLDERS = ['frameworks', 'node_modules'];

function specsIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return SKIPPED_FOLDERS.includes(entry.name) ? [] : specsIn(path);
    return entry.name.endsWith('.spec.mjs') ? [path] : [];
  });
}

const named = process.argv.slice(2);
const files = named.length ? named : specsIn(join(ROOT, 'test'));
const results = run({ files, concurrency: 1, timeout: 20 * 60_000 });

const isCounted = ({ details, skip }) => details.type !== 'suite' && !skip;
let passed = 0;
let failed = 0;
results.on('test:pass', (result) => {
  if (isCounted(result)) passed++;
});
results.on('test:fail', (result) => {
  process.exitCode = 1;
  if (isCounted(result)) failed++;
});
results.compose(new spec()).pipe(process.stdout);
process.on('exit', () => tally(passed, failed));
