import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';

const ENGINE = ['PictureError', 'applyEffect', 'defineEffect'];
const PICTURE = ['MediaTracker', 'Picture', 'PictureError', 'PixelGrabber', 'configure', 'defineEffect', 'makeImage'];
const ALL = [...new Set([...ENGINE, ...PICTURE, 'PictureFilter'])];
const ENTRIES = { engine: ENGINE, picture: PICTURE, element: ['PictureFilter'], index: ALL, 'picture-filter.min': ALL };

for (const [entry, names] of Object.entries(ENTRIES)) {
  test(`dist/${entry}.js imports in plain Node, and exports just its names`, async () => {
    assert.deepEqual(Object.keys(await import(`../../dist/${entry}.js`)), names.toSorted());
    assert.equal(globalThis.document, undefined);
  });
}

test('dist/engine.js needs no package, as a module worker can resolve none', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'engine-alone-'));
  context.after(() => rmSync(folder, { recursive: true }));
  cpSync(new URL('../../dist', import.meta.url), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const { applyEffect } = await import(join(folder, 'engine.js'));
  const { data } = applyEffect(
    { data: new Uint8ClampedArray([0, 0, 0, 255]), width: 1, height: 1 },
    'gradient-map(navy, gold)',
  );
  assert.deepEqual([...data], [0, 0, 128, 255]);
});
