import assert from 'node:assert/strict';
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
