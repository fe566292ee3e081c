import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { readBlocks } from '../docs/examples.mjs';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';
import { manualFiles } from '../../tools/site/manual.mjs';
import { serveFolder } from '../../tools/site/static-server.mjs';
import { axeViolations } from './playground-driver.mjs';

const PHONE = { width: 360, height: 740, isMobile: true, hasTouch: true };
const TABLET = { width: 900, height: 700 };
const LAPTOP = { width: 1366, height: 650 };
const WIDE = { width: 1920, height: 1080 };

const PAGES = [
  'index.html',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replace('.md', '.html')}`),
];

const textsOf = (page, selector) => page.$$eval(selector, (nodes) => nodes.map(({ textContent }) => textContent));
const boxOf = (page, selector) => page.$eval(selector, (node) => node.getBoundingClientRect().toJSON());

/** Whether a click in the middle of the element would reach it, without any scrolling. */
const isInSight = (page, selector) =>
  page.$eval(selector, (node) => {
    const { x, y, width, height } = node.getBoundingClientRect();
    return node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

/** Runs in the page. It names what reaches past the column of text, or has to be scrolled sideways. */
function findCutOff() {
  const edge = Math.min(document.querySelector('main').getBoundingClientRect().right, innerWidth);
  const isCutOff = (node) => node.getBoundingClientRect().right > edge + 1 || node.scrollWidth > node.clientWidth + 1;
  return [...document.querySelectorAll('html, main :is(pre, table, td, img, p, li)')]
    .filter((node) => (node.matches('html') ? node.scrollWidth > node.clientWidth : isCutOff(node)))
    .map((node) => node.outerHTML.slice(0, 80));
}

describe('the manual as web pages', () => {
  let browser, server;
  before(async () => {
    browser = await launchChromium();
    server = await serveFolder(ROOT, { only: ['demo', 'dist'], files: await manualFiles() });
  });
  after(() => {
    server.close();
    return browser.close();
  });

  const addressOf = (path) => `${server.origin}/manual/${path}`;

  async function open(t, path, viewport = LAPTOP, scheme = 'light') {
    const page = await browser.newPage();
    t.after(() => page.close());
    await page.setViewport(viewport);
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
    await page.goto(addressOf(path));
    return page;
  }

  it('has its first page at /manual/, from where its pictures and links work', async (t) => {
    const page = await open(t, '');
    assert.deepEqual(await textsOf(page, 'h1'), ['picture-filter']);
    assert.ok(await page.$eval('main img', ({ naturalWidth }) => naturalWidth > 0));
    await Promise.all([page.waitForNavigation(), page.click('.pages a[href$="effects.html"]')]);
    assert.deepEqual(await textsOf(page, 'h1'), ['Effects']);
  });

  it('draws the numbers of a numbered list', async (t) => {
    const page = await open(t, 'docs/element.html');
    const { nodes } = await (await page.createCDPSession()).send('Accessibility.getFullAXTree');
    const markers = nodes.filter(({ role }) => role?.value === 'ListMarker').map(({ name }) => name.value.trim());
    assert.deepEqual(markers.slice(0, 4), ['1.', '2.', '3.', '4.']);
    const [list, item] = [await boxOf(page, 'main ol'), await boxOf(page, 'main ol li')];
    assert.ok(item.left - list.left >= 20, 'the numbers have room');
  });

  it('gives each page a title of its own, without markup', async (t) => {
    const page = await open(t, 'docs/differences.html');
    assert.equal(await page.title(), 'Differences from <img> · picture-filter manual');
    const titles = new Set();
    for (const path of PAGES) {
      await page.goto(addressOf(path));
      titles.add(await page.title());
    }
    assert.equal(titles.size, PAGES.length);
    assert.doesNotMatch([...titles].join(), /`|<code>|&\w+;/);
  });

  it('lists all pages and its own sections on each page, once, and marks the page that is open', async (t) => {
    const page = await open(t, '');
    const linksOf = (selector) => page.$$eval(selector, (links) => links.map(({ href }) => href));
    for (const path of PAGES) {
      await page.goto(addressOf(path));
      assert.deepEqual((await linksOf('.pages a')).sort(), PAGES.map(addressOf).sort(), path);
      assert.deepEqual(await linksOf('[aria-current=page]'), [addressOf(path)]);
      const targets = await page.$$eval('.sections a', (links) =>
        links.map(({ hash }) => document.getElementById(hash.slice(1))).map((h2) => h2.localName + h2.textContent),
      );
      const headings = (await textsOf(page, 'main h2')).map((text) => `h2${text}`);
      assert.deepEqual(targets, headings, path);
      assert.doesNotMatch((await textsOf(page, 'main > p')).join(), / · .* · /, `${path} repeats its contents`);
    }
  });

  for (const viewport of [TABLET, LAPTOP, WIDE]) {
    it(`keeps the contents beside the text while that scrolls, at ${viewport.width} pixels`, async (t) => {
      const page = await open(t, 'docs/effects.html', viewport);
      await page.click('.sections a[href="#masks"]');
      assert.ok(await page.evaluate(() => scrollY > 2000));
      assert.ok(await isInSight(page, 'h2#masks'), 'the bar does not cover the heading');
      assert.ok(await isInSight(page, '.sections a[href="#masks"]'));
      assert.ok(viewport === TABLET || (await isInSight(page, '.pages li:last-child a')));
      const text = await boxOf(page, 'main');
      for (const selector of ['.sections', '.pages']) {
        const { left, right } = await boxOf(page, selector);
        assert.ok(right <= text.left || left >= text.right, selector);
      }
    });
  }

  it('starts with the text on a phone, and has the contents one tap away from anywhere', async (t) => {
    const page = await open(t, 'docs/effects.html', PHONE);
    assert.ok(await isInSight(page, 'h1'));
    await page.evaluate(() => scrollTo(0, 3000));
    assert.ok(await isInSight(page, 'header a[href^="#"]'));
    await page.tap('header a[href^="#"]');
    assert.ok(await isInSight(page, '.sections a[href="#colour"]'));
    await page.tap('.sections a[href="#colour"]');
    assert.ok(await isInSight(page, 'h2#colour'));
  });

  for (const viewport of [PHONE, TABLET, LAPTOP]) {
    it(`has no example, table or picture off the screen, at ${viewport.width} pixels`, async (t) => {
      const page = await open(t, '', viewport);
      for (const path of PAGES) {
        await page.goto(addressOf(path));
        assert.deepEqual(await page.evaluate(findCutOff), [], path);
      }
    });
  }

  it('keeps the pictures of effects large on a phone, and names the column of each cell', async (t) => {
    const page = await open(t, 'docs/effects.html', PHONE);
    const widths = await page.$$eval('td img', (images) => images.map(({ width }) => width));
    assert.ok(widths.length > 30 && Math.min(...widths) >= 240, String(widths));
    const labels = await page.$$eval('#blurs ~ table tbody td', (cells) =>
      cells.slice(0, 2).map((cell) => getComputedStyle(cell, '::before').content),
    );
    assert.deepEqual(labels, ['"effect: "', '"result: "']);
  });

  it('lets an example be copied as it is written, though its lines wrap', async (t) => {
    const page = await open(t, 'docs/recipes.html', PHONE);
    const copies = await page.$$eval('pre', (examples) =>
      examples.map((example) => {
        getSelection().selectAllChildren(example);
        return getSelection().toString().trimEnd();
      }),
    );
    const written = (await readBlocks('docs/recipes.md')).map(({ code }) => code.trimEnd());
    assert.deepEqual(copies, written);
  });

  for (const [scheme, viewport] of [
    ['light', LAPTOP],
    ['dark', PHONE],
  ]) {
    it(`passes axe, in ${scheme} at ${viewport.width} pixels`, async (t) => {
      const page = await open(t, '', viewport, scheme);
      for (const path of ['index.html', 'docs/editing.html']) {
        await page.goto(addressOf(path));
        assert.deepEqual(await axeViolations(page), [], path);
      }
    });
  }
});
