// What nobody holds is freed. A picture that is still held is shared, so a second download shows that it was let go.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchChromium } from '../../tools/chromium.mjs';
import { openPage, serveProject } from '../../tools/site/static-server.mjs';

const browser = await launchChromium(['--js-flags=--expose-gc']);
const server = await serveProject();
after(async () => {
  await browser.close();
  server.close();
});

async function run(name) {
  const page = await openPage(browser, server);
  return page.call('/test/picture/memory-page.js', 'run', name).finally(() => page.close());
}

test('a Picture that is held keeps its picture', async () => {
  assert.deepEqual(await run('held'), { isFreed: false, keptWidth: 8 });
});

test('a Picture that is dropped frees its picture, and leaves a bitmap that is in use open', async () => {
  assert.deepEqual(await run('dropped'), { isFreed: true, keptWidth: 8 });
});

test('a Picture that was disposed does not free a shared picture again when it is collected', async () => {
  assert.deepEqual(await run('disposedBesideHeld'), { isFreed: false, keptWidth: 8 });
});

test('a tracker holds its pictures', async () => {
  assert.equal((await run('tracked')).isFreed, false);
});

test('a tracker lets go of a picture that is removed', async () => {
  assert.equal((await run('removed')).isFreed, true);
});

test('one picture in use does not keep the others of a dropped tracker', async () => {
  assert.deepEqual(await run('droppedTracker'), { isFreed: true, keptWidth: 8 });
});

test('a grabber that is done holds only its array', async () => {
  assert.deepEqual(await run('grabbed'), { isFreed: true, keptWidth: 8 });
});
