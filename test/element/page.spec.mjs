// What only a driver of the browser can see or set up.
import assert from 'node:assert/strict';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { openExample } from '../docs/examples.mjs';
import { noise } from '../support/pixels.js';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';

const SCRIPT = '<script type="module" src="picture-filter.min.js"></script>';
const files = { 'cat.png': PNG.sync.write({ width: 60, height: 40, data: Buffer.from(noise(60, 40).data) }) };

async function settle(page) {
  await page.waitForFunction(() => document.querySelector('picture-filter').complete);
}

describe('<picture-filter> in a driven page', () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  /** The role and name of each image in the browser's accessibility tree. */
  async function images(page) {
    const { nodes } = await (await page.createCDPSession()).send('Accessibility.getFullAXTree');
    return nodes
      .filter(({ ignored, role }) => !ignored && /^(image|canvas)$/i.test(role.value))
      .map(({ role, name }) => [role.value, name.value]);
  }

  for (const [attributes, expected] of [
    ['src="cat.png" alt="A cat"', [['image', 'A cat']]],
    ['src="cat.png" alt=""', []],
    ['src="cat.png" aria-label="A label"', [['image', 'A label']]],
    ['src="cat.png" title="A title"', [['image', 'A title']]],
    ['src="missing.png" alt="A cat"', [['image', 'A cat']]],
  ]) {
    it(`has the role and name of <img ${attributes}>`, async (t) => {
      assert.deepEqual(await images(await openExample(t, browser, `<img ${attributes}>`, { files })), expected);
      const page = await openExample(
        t,
        browser,
        `${SCRIPT}<picture-filter effect="blur" ${attributes}></picture-filter>`,
        { files },
      );
      await settle(page);
      assert.deepEqual(await images(page), expected);
    });
  }

  it('follows the zoom at resolution="display"', async (t) => {
    const html = `${SCRIPT}<picture-filter src="cat.png" width="30" resolution="display" effect="blur"></picture-filter>`;
    const page = await openExample(t, browser, html, { files });
    for (const deviceScaleFactor of [1, 2, 1.5]) {
      // A zoom changes the window's width in CSS pixels too.
      await page.setViewport({ width: 600 / deviceScaleFactor, height: 400, deviceScaleFactor });
      const hasWidth = (width) =>
        document.querySelector('picture-filter').shadowRoot?.querySelector('canvas').width === width;
      await page.waitForFunction(hasWidth, {}, 30 * deviceScaleFactor);
    }
  });

  it('gives cors on a file: page, and says to serve it', async (t) => {
    const folder = await mkdtemp(join(tmpdir(), 'picture-filter-page-'));
    t.after(() => rm(folder, { recursive: true }));
    // A file: page may not load a module by its address.
    const script = await readFile(join(ROOT, 'dist/picture-filter.min.js'), 'utf8');
    await writeFile(
      join(folder, 'index.html'),
      `<!doctype html><meta charset="utf-8"><picture-filter src="cat.png"></picture-filter><script type="module">${script}</script>`,
    );
    await writeFile(join(folder, 'cat.png'), files['cat.png']);
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(folder, 'index.html')));
    await settle(page);
    const [code, message] = await page.$eval('picture-filter', ({ error }) => [error.code, error.message]);
    assert.equal(code, 'cors');
    assert.match(message, /over HTTP/);
  });
});
