import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../root.mjs';

/** The files at or below a path of the project, in a fixed order. A missing path has none. */
function filesAt(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats) return [];
  if (stats.isFile()) return [path];
  const names = readdirSync(join(ROOT, path)).sort();
  return names.flatMap((name) => filesAt(`${path}/${name}`));
}

/** One hash of the names and contents of these files and folders of the project, wherever the project lies. */
export function hashFiles(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesAt)) hash.update(file).update(readFileSync(join(ROOT, file)));
  return hash.digest('hex');
}
