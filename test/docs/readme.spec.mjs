import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { PNG } from 'pngjs';
import { expectAccurate, maxError } from '../support/accuracy.js';
import { crop, makeStep, noise, paint, pixelAt } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';
import { anchorOf } from '../../tools/site/markdown.mjs';
import { serveFolder } from '../../tools/site/static-server.mjs';
import { findBlock, openExample, readBlocks, runInNode } from './examples.mjs';
import { filePixels, shownPixels } from './page-pixels.mjs';

const grey = (level) => [level, level, level, 255];
const toPng = (pixels) => PNG.sync.write({ ...pixels, data: Buffer.from(pixels.data) });

const cat = noise(48, 32);
const files = { 'cat.jpg': toPng(cat) };
const [readme, element, limits, browsers] = await Promise.all(
  ['README.md', 'docs/element.md', 'docs/limits.md', 'docs/browsers.md'].map(readBlocks),
);
const FIRST_PAGE = findBlock(readme, 'picture-filter', 'html');
const [SCRIPT] = FIRST_PAGE.split('\n');

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

describe('the README', () => {
  it('blurs a picture with its first lines of HTML', async (t) => {
    expectAccurate(
      await shownPixels(await openExample(t, browser, FIRST_PAGE, { files })),
      cat,
      makeStep({ kind: 'box', radius: 2 }),
    );
  });

  it('shows a hero before the script has run, and then blurs its lower half', async (t) => {
    const stripes = paint(200, 200, (x) => grey(x % 8 < 4 ? 220 : 30));
    const html = findBlock(readme, 'Show a hero image', 'html');
    const page = await openExample(t, browser, html, { files: { 'cat.jpg': toPng(stripes) } });
    assert.equal(maxError(await filePixels(page, await (await page.$('img')).screenshot()), stripes), 0);
    await page.addScriptTag({ type: 'module', url: 'picture-filter.min.js' });
    const shown = await shownPixels(page);
    assert.equal(maxError(crop(shown, 0, 0, 200, 100), crop(stripes, 0, 0, 200, 100)), 0);
    assert.ok(Math.abs(pixelAt(shown, 100, 190)[0] - 125) <= 6, 'the foot is an even grey');
  });

  it('scans a page, with white paper and black ink in the light and in the shadow', async (t) => {
    const photo = paint(500, 400, (x, y) => grey((x < 250 ? 240 : 90) * (Math.abs(y - 200) < 4 ? 0.4 : 1)));
    const html = SCRIPT + findBlock(readme, 'Scan a document', 'html');
    const scan = await shownPixels(await openExample(t, browser, html, { files: { 'page.jpg': toPng(photo) } }));
    assert.deepEqual([scan.width, scan.height], [400, Math.round(Math.hypot(50, 320))]);
    // The photograph's middle row is 4/7 of the way down a page that narrows to 3/4.
    const line = Math.round((4 / 7) * scan.height);
    const levels = [100, 300].flatMap((x) => [60, line].map((y) => pixelAt(scan, x, y)[0]));
    assert.deepEqual(levels, [255, 0, 255, 0]);
  });

  it('makes a straightened, square JPEG', async (t) => {
    const page = await openExample(t, browser, `${SCRIPT}<input type="file"><picture-filter></picture-filter>`, {
      files,
    });
    const saved = await page.evaluate(`(async () => {
      const picked = new DataTransfer();
      picked.items.add(new File([await (await fetch('cat.jpg')).blob()], 'cat.jpg'));
      document.querySelector('input').files = picked.files;
      ${findBlock(readme, 'Prepare a photo for upload', 'js')}
      const { width, height } = await createImageBitmap(file);
      return [file.type, width, height];
    })()`);
    // 32 × 32 ÷ (48 sin 3° + 32 cos 3°) is 29.7.
    assert.deepEqual(saved, ['image/jpeg', 29, 29]);
  });

  it('lists every page of the manual', () => {
    const text = readFileSync(join(ROOT, 'README.md'), 'utf8');
    assert.deepEqual(
      readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md') && !text.includes(`(docs/${name})`)),
      [],
    );
  });
});

describe('the manual', () => {
  it('filters a child image', async (t) => {
    const page = await openExample(t, browser, findBlock(element, 'Sources', 'html'), { files });
    expectAccurate(await shownPixels(page), cat, makeStep({ kind: 'blocks', size: 16 }));
  });

  it('reserves the space of a child before the script has run', async (t) => {
    const layout = await readBlocks('docs/layout.md');
    const html = findBlock(layout, 'The stylesheet', 'html') + findBlock(layout, 'Reserving space', 'html');
    const page = await openExample(t, browser, html, { files });
    const box = () => page.$eval('picture-filter', ({ offsetWidth, offsetHeight }) => [offsetWidth, offsetHeight]);
    assert.deepEqual(await box(), [300, 200]);
    await page.addScriptTag({ type: 'module', url: 'picture-filter.min.js' });
    await shownPixels(page);
    assert.deepEqual(await box(), [300, 200]);
  });

  it('reads a pixel of the result', async (t) => {
    const page = await openExample(t, browser, FIRST_PAGE, { files });
    const title = await page.evaluate(
      `(async () => { ${findBlock(element, 'Members', 'js')} return element.title; })()`,
    );
    assert.equal(
      title,
      `The first pixel is ${pixelAt(cat, 0, 0)
        .slice(0, 3)
        .map((level) => 255 - level)
        .join(' ')} 255`,
    );
  });

  it('counts CSS pixels at display, and takes the effect from CSS', async (t) => {
    const html = SCRIPT + findBlock(element, 'Resolution', 'html');
    const page = await openExample(t, browser, html, { files });
    expectAccurate(await shownPixels(page), cat, makeStep({ kind: 'gaussian', sigma: 4 }));
    const styled = await openExample(
      t,
      browser,
      `<style>${findBlock(element, 'Effects from CSS', 'css')}</style><br><br>${html}`,
      {
        files,
      },
    );
    expectAccurate(await shownPixels(styled), cat, makeStep({ kind: 'gaussian', sigma: 12 }));
  });

  it('makes a file of a chain of effects', async (t) => {
    const page = await openExample(t, browser, FIRST_PAGE, { files });
    const bytes = await page.evaluate(
      `(async () => { ${findBlock(element, 'The result as a file', 'js')} return [...new Uint8Array(await file.arrayBuffer())]; })()`,
    );
    // 60% of the way from the identity to CSS's sepia matrix.
    const sepia = [
      [0.393, 0.769, 0.189],
      [0.349, 0.686, 0.168],
      [0.272, 0.534, 0.131],
    ];
    const matrix = [
      ...sepia.flatMap((row, y) => [...row.map((value, x) => 0.6 * value + 0.4 * (x === y)), 0, 0]),
      0,
      0,
      0,
      1,
      0,
    ];
    const expected = reference(
      reference(cat, makeStep({ kind: 'gaussian', sigma: 4 })),
      makeStep({ kind: 'matrix', matrix }),
    );
    assert.ok(maxError(await filePixels(page, bytes), expected) <= 2);
  });

  it('shows the error slot', async (t) => {
    const page = await openExample(t, browser, SCRIPT + findBlock(element, 'What is shown', 'html'));
    await page.waitForSelector('[slot=error]', { visible: true });
    await page.waitForSelector('[slot=placeholder]', { hidden: true });
  });

  it('shows a picture without CORS under a CSS filter', async (t) => {
    const foreign = await serveFolder(ROOT, { files: new Map([['/cat.jpg', files['cat.jpg']]]) });
    t.after(foreign.close);
    const html = findBlock(browsers, 'Without CORS', 'html').replace('https://example.com', foreign.origin);
    const page = await openExample(t, browser, SCRIPT + html);
    const image = await page.waitForSelector('picture-filter >>> img', { visible: true });
    assert.equal(await image.evaluate((node) => getComputedStyle(node).filter), 'blur(4px) sepia(1)');
  });

  it('gives configure() options that it takes', async (t) => {
    for (const code of [findBlock(limits, 'configure', 'js'), findBlock(browsers, 'Content Security Policy', 'js')])
      await assert.doesNotReject(runInNode(t, code));
  });

  it('has a policy under which nothing is refused', async (t) => {
    const policy = findBlock(browsers, 'Content Security Policy', 'http').split(/: (.*)/)[1];
    const prepare = (page) =>
      page.evaluateOnNewDocument(
        'window.refused = []; addEventListener("securitypolicyviolation", (event) => refused.push(event.blockedURI))',
      );
    const html = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}">${FIRST_PAGE}`;
    const page = await openExample(t, browser, '', { files: { ...files, 'strict.html': html }, prepare });
    await page.goto(`${page.url()}strict.html`);
    expectAccurate(await shownPixels(page), cat, makeStep({ kind: 'box', radius: 2 }));
    assert.deepEqual(await page.evaluate('refused'), []);
  });

  it('has no link to a missing file or heading', () => {
    const anchorsOf = (file) =>
      [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) => anchorOf(title));
    const pages = [
      'README.md',
      ...readdirSync(join(ROOT, 'docs'))
        .filter((name) => name.endsWith('.md'))
        .map((name) => `docs/${name}`),
    ];
    for (const page of pages.map((name) => join(ROOT, name))) {
      for (const [link, path, anchor] of readFileSync(page, 'utf8')
        .replace(/^```.*?^```/gms, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        assert.ok(existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)), `${link} in ${page}`);
      }
    }
  });
});
