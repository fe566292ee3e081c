// An element that has left the document, and that no script holds, is garbage-collected.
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

for (const attribute of ['src', 'srcset']) {
  test(`a removed element with ${attribute} is collected`, async (t) => {
    const page = await openPage(browser, server);
    t.after(() => page.close());
    const attributes = { [attribute]: '/demo/sample.jpg', effect: 'blur' };
    assert.equal(await page.call('/test/element/memory-page.js', 'isCollected', attributes), true);
  });
}

test('a removed element with a mask is collected', async (t) => {
  const page = await openPage(browser, server);
  t.after(() => page.close());
  const attributes = { src: '/demo/sample.jpg', effect: 'blur', mask: 'url(/demo/sample.jpg?mask)' };
  assert.equal(await page.call('/test/element/memory-page.js', 'isCollected', attributes), true);
});

for (const kind of ['video', 'stream']) {
  test(`a removed element is collected, though its ${kind} goes on`, async (t) => {
    const page = await openPage(browser, server);
    t.after(() => page.close());
    assert.equal(await page.call('/test/element/memory-page.js', 'isCollected', { effect: 'blur' }, kind), true);
  });
}

test('a srcObject that has been taken away is collected, though its element stays', async (t) => {
  const page = await openPage(browser, server);
  t.after(() => page.close());
  assert.equal(await page.call('/test/element/memory-page.js', 'isFormerSourceCollected'), true);
});
