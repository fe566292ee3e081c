// Writes the demo pages, the manual and the built script to site/, for `npm run build:site`. The folders keep
// their names, so the pages' relative addresses hold wherever the site is put.
import { cp, mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ROOT } from '../root.mjs';
import { manualFiles } from './manual.mjs';
import { bundlePlayground, PLAYGROUND_SCRIPT } from './playground.mjs';

const SITE = join(ROOT, 'site');
const PARTS = ['demo', 'dist/picture-filter.min.js', 'dist/picture-filter.min.js.map', 'LICENSE'];

// It names index.html, since not every host serves that for a folder.
const FRONT_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="refresh" content="0; url=demo/index.html">
<title>picture-filter</title>
<link rel="icon" href="data:,">
<a href="demo/index.html">Open the playground</a>
</html>
`;

await rm(SITE, { recursive: true, force: true });
const isServed = (path) => !/\.ts$|tsconfig\.json$/.test(path);
for (const part of PARTS) await cp(join(ROOT, part), join(SITE, part), { recursive: true, filter: isServed });
await writeFile(join(SITE, PLAYGROUND_SCRIPT), await bundlePlayground({ minify: true }));
for (const [path, body] of await manualFiles()) {
  await mkdir(dirname(join(SITE, path)), { recursive: true });
  await writeFile(join(SITE, path), body);
}
await writeFile(join(SITE, 'index.html'), FRONT_PAGE);
console.log('The site is in site/. Copy it to any folder of a static host.');
