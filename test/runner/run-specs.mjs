// Runs the tests that live in Node: the *.spec.mjs files that are named, or else those of one suite.
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { parseArgs } from 'node:util';
import { specsOf } from './suites.mjs';
import { tally } from './tally.mjs';

const { values, positionals } = parseArgs({
  options: { suite: { type: 'string', default: 'node' } },
  allowPositionals: true,
});
const files = positionals.length ? positionals : specsOf(values.suite);
// The frameworks' apps are installed and built on disk, so they take turns. Other files each have their own browser and ports.
const concurrency = files.some((file) => /\bframeworks\b/.test(file)) ? 1 : 2;
const results = run({ files, concurrency, timeout: 20 * 60_000 });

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
