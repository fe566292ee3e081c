import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../tools/root.mjs';

const TESTS = join(ROOT, 'test');

/** The script `test:NAME` runs the suite NAME. A folder of test/ that is not listed belongs to `node`, so none is left out. */
const SUITE_OF_FOLDER = { demo: 'slow', docs: 'slow', package: 'slow', frameworks: 'frameworks' };

function specsAt(folder, entry) {
  const path = join(folder, entry.name);
  if (!entry.isDirectory()) return entry.name.endsWith('.spec.mjs') ? [path] : [];
  if (entry.name === 'node_modules') return [];
  return readdirSync(path, { withFileTypes: true }).flatMap((child) => specsAt(path, child));
}

/** The paths of a suite's *.spec.mjs files. */
export function specsOf(suite) {
  const specs = readdirSync(TESTS, { withFileTypes: true })
    .filter(({ name }) => (SUITE_OF_FOLDER[name] ?? 'node') === suite)
    .flatMap((entry) => specsAt(TESTS, entry));
  if (!specs.length) throw new Error(`No tests are in a suite named "${suite}".`);
  return specs;
}
