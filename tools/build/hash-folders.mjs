import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../root.mjs';

/** One hash of the TypeScript files in and below these folders of the project. */
export async function hashFolders(...folders) {
  const hash = createHash('sha256');
  for (const folder of folders) {
    const names = await readdir(join(ROOT, folder), { recursive: true });
    for (const name of names.filter((file) => file.endsWith('.ts')).sort())
      hash.update(await readFile(join(ROOT, folder, name)));
  }
  return hash.digest('hex');
}
