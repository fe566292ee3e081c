// The Accept header for browsers that are not at hand. Those that are, one-download.test.js holds to their <img>.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { ROOT } from '../../../tools/root.mjs';

const entryPoints = [join(ROOT, 'src/sources/fetch/accept.ts')];
const { outputFiles } = await build({ entryPoints, bundle: true, globalName: 'accept', write: false });

for (const [version, header] of [
  [119, 'image/avif,image/webp,*/*'],
  [127, 'image/avif,image/webp,*/*'],
  [128, 'image/avif,image/webp,image/png,image/svg+xml,image/*;q=0.8,*/*;q=0.5'],
]) {
  test(`Firefox ${version} asks for a picture with ${header}`, () => {
    const userAgent = `Mozilla/5.0 (X11; Linux x86_64; rv:${version}.0) Gecko/20100101 Firefox/${version}.0`;
    assert.equal(runInNewContext(`${outputFiles[0].text}; accept.imageAccept()`, { navigator: { userAgent } }), header);
  });
}
