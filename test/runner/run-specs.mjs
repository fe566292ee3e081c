// Runs the tests that live in Node: the *.spec.mjs files that are named, or else all but the slow
// ones in test/frameworks.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { ROOT } from '../../tools/root.mjs';
import { tally } from './tally.mjs';

const folders = readdirSync(join(ROOT, 'test'))
  .filter((name) => name !== 'frameworks')
  .map((name) => join(ROOT, 'test', name));
const all = folders.flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.spec.mjs'))
    .map((name) => join(folder, name)),
);
const counts = { 'test:pass': 0, 'test:fail': 0 };
const results = run({
  files: process.argv.length > 2 ? process.argv.slice(2) : all,
  concurrency: 1,
  timeout: 20 * 60_000,
});
for (const type of Object.keys(counts)) {
  results.on(type, ({ details, skip }) => {
    if (type === 'test:fail') process.exitCode = 1;
    if (details.type !== 'suite' && !skip) counts[type]++;
  });
}
results.compose(new spec()).pipe(process.stdout);
process.on('exit', () => tally(...Object.values(counts)));
