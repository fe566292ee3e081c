import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../root.mjs';

const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Whether an import names a package that is installed with this one, or a file in it. */
export function isDependency(specifier) {
  return Object.keys(dependencies).some((name) => specifier === name || specifier.startsWith(`${name}/`));
}
