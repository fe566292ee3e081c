// The playground's files, its starting points, and the snippet that reproduces both.
import assert from 'node:assert/strict';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { ROOT } from '../../tools/root.mjs';
import { openExample } from '../docs/examples.mjs';
import { filePixels, shownPixels } from '../docs/page-pixels.mjs';
import { maxError } from '../support/accuracy.js';
import { control, gifOf, image } from '../support/gif.js';
import { crop, flat, noise, paint, pixelAt } from '../support/pixels.js';
import * as visitor from './playground-driver.mjs';
import { playgroundSuite } from './playground-suite.mjs';

const { choose, copied, fill, resultOf, settled, textOf, untilText } = visitor;
const PHOTO = noise(300, 200);
const MARKUP = '<b>Fish</b> & "chips"';
const LEVEL = 200;

/** A GIF of one pixel, with a frame for each index: 0 is red, and 1 is blue. */
const gifWith = (...indexes) =>
  gifOf(
    1,
    1,
    [
      [255, 0, 0],
      [0, 0, 255],
    ],
    ...indexes.flatMap((index) => [control(), image([[index]])]),
  );
const startFrom = (page, name) => page.click(`.starts [name="${name}"]`);
const demoFile = (name) => readFile(join(ROOT, 'demo', name));

describe('saving from the playground', () => {
  const suite = playgroundSuite({
    'photo.png': PHOTO,
    'moving.gif': gifWith(0, 1),
    'still.gif': gifWith(0),
    'grey.png': flat(300, 200, [LEVEL, LEVEL, LEVEL, 255]),
    'large.png': paint(2400, 1800, (x, y) => [x & 255, y & 255, (x ^ y) & 255, 255]),
  });

  /** Calls `start`, and gives the bytes of the download with that name. */
  async function downloaded(page, name, start = () => page.click('#download')) {
    await visitor.download(page, suite.folder, start);
    const bytes = await readFile(suite.file(name));
    await rm(suite.file(name));
    return bytes;
  }

  it('shows the size of the file before the download, in each format and within the limits', async (t) => {
    const page = await suite.visit(t, 'effect=none', 'photo.png');
    await fill(page, '[name=maxSide]', '150');
    for (const [format, extension, signature, limit] of [
      ['png', 'png', /^.PNG/, 90],
      ['webp', 'webp', /^RIFF....WEBP/s, 9],
      ['jpeg', 'jpg', /^\xff\xd8/, 6],
    ]) {
      await page.select('[name=format]', format);
      await fill(page, '[name=maxKilobytes]', String(limit));
      await untilText(page, '#file-size', 'kB');
      const shown = await textOf(page, '#file-size');
      const bytes = await downloaded(page, `photo-filtered.${extension}`);
      const { width, height } = await filePixels(page, bytes);
      assert.match(bytes.toString('latin1'), signature);
      assert.deepEqual([width, height], [150, 100]);
      assert.ok(bytes.length <= 1000 * limit, format);
      assert.equal(shown, `150 × 100, ${(bytes.length / 1000).toFixed(1)} kB`);
    }
  });

  it('saves a lossy format at the chosen quality, as does its snippet', async (t) => {
    const page = await suite.visit(t, 'effect=none', 'photo.png');
    assert.equal(await page.$('[name=quality]'), null);
    await page.select('[name=format]', 'jpeg');
    const usual = await downloaded(page, 'photo-filtered.jpg');
    await fill(page, '.number[name=quality]', '92');
    assert.ok(usual.equals(await downloaded(page, 'photo-filtered.jpg')), 'the field starts at the default');
    await fill(page, '.number[name=quality]', '30');
    const bytes = await downloaded(page, 'photo-filtered.jpg');
    assert.ok(bytes.length < usual.length / 2);

    const files = { 'photo.png': await readFile(suite.file('photo.png')) };
    const copy = await openExample(t, suite.browser, await copied(page, '#copy-html'), { files });
    await copy.$eval('picture-filter', (element) => element.decode());
    assert.ok(bytes.equals(await downloaded(copy, 'filtered.jpg', () => copy.click('#save'))));
  });

  it('says that it saves the first frame of an animation', async (t) => {
    const page = await suite.visit(t, 'effect=none', 'moving.gif');
    assert.match(await textOf(page, '#first-frame'), /first frame/);
    const pixels = await filePixels(page, await downloaded(page, 'moving-filtered.png'));
    assert.deepEqual(pixelAt(pixels, 0, 0), [255, 0, 0, 255]);
    await visitor.pick(page, suite.file('still.gif'));
    assert.equal(await page.$('#first-frame'), null);
  });

  it('saves what was asked for at the press, whatever is picked while it is filtered', async (t) => {
    const page = await suite.visit(t, 'effect=none', 'photo.png');
    const release = await visitor.holdWorkers(page);
    await choose(page, 'invert');
    const bytes = await downloaded(page, 'photo-filtered.png', async () => {
      await page.click('#download');
      await choose(page, 'sepia');
      await page.click('#sample');
      assert.equal(await page.$eval('#result', ({ complete }) => complete), false);
      await release();
    });
    const negative = paint(300, 200, (x, y) =>
      pixelAt(PHOTO, x, y).map((level, index) => (index < 3 ? 255 - level : level)),
    );
    assert.equal(maxError(await filePixels(page, bytes), negative), 0);
  });

  it('starts an upload, whose snippet saves the same file', async (t) => {
    const page = await suite.visit(t, '', 'large.png');
    await startFrom(page, 'Upload');
    await fill(page, '.number[name=angle]', '2');
    await page.select('[name=ratio]', '16/9');
    const bytes = await downloaded(page, 'large-filtered.jpg');
    assert.ok(bytes.length <= 300_000);
    const pixels = await filePixels(page, bytes);
    assert.deepEqual([pixels.width, pixels.height], [1600, 900]);

    const files = { 'large.png': await readFile(suite.file('large.png')) };
    const copy = await openExample(t, suite.browser, await copied(page, '#copy-html'), { files });
    await copy.$eval('picture-filter', (element) => element.decode());
    assert.ok(bytes.equals(await downloaded(copy, 'filtered.jpg', () => copy.click('#save'))));
  });

  it('says that its snippet needs a web server', async (t) => {
    const page = await suite.visit(t, 'effect=none');
    assert.match(await textOf(page, 'share-panel .hint'), /and a web server/);
  });

  it('starts a scan, which is black print on white, also in shadow', async (t) => {
    const page = await suite.visit(t);
    await startFrom(page, 'Scanned page');
    const scan = await resultOf(page);
    const { data, width, height } = scan;
    assert.ok(data.every((level) => level === 0 || level === 255));
    const margins = [
      crop(scan, 0, 0, 60, height),
      crop(scan, width - 60, 0, 60, height),
      crop(scan, 0, height - 60, width, 60),
    ];
    for (const margin of margins) assert.ok(margin.data.every((level) => level === 255));
    // The hull of the letterhead's boat.
    assert.deepEqual(pixelAt(scan, 152, 214), [0, 0, 0, 255]);
  });

  it('starts a vignette, a caption and a vintage look', async (t) => {
    const page = await suite.visit(t, '', 'grey.png');
    const expectLevel = (pixels, x, y, level) =>
      assert.ok(Math.abs(pixelAt(pixels, x, y)[0] - level) <= 2, `${x}, ${y}`);
    await startFrom(page, 'Vignette');
    const vignette = await resultOf(page);
    expectLevel(vignette, 150, 100, LEVEL);
    expectLevel(vignette, 0, 0, 0.3 * LEVEL);

    await startFrom(page, 'Vintage');
    const vintage = await resultOf(page);
    const [red, green, blue] = pixelAt(vintage, 150, 100);
    assert.ok(red > green && green > blue && pixelAt(vintage, 0, 0)[0] < 0.7 * red);

    await startFrom(page, 'Caption');
    const caption = await resultOf(page);
    expectLevel(caption, 150, 90, LEVEL);
    expectLevel(caption, 150, 190, 0.6 * LEVEL);
    await fill(page, '[name=caption]', MARKUP);
    assert.equal(await textOf(page, '#caption'), MARKUP);
    const files = { 'grey.png': await readFile(suite.file('grey.png')) };
    const copy = await openExample(t, suite.browser, await copied(page, '#copy-html'), { files });
    assert.equal((await textOf(copy, 'figcaption')).trim(), MARKUP);
    await shownPixels(copy);
    const [picture, text] = await Promise.all(
      ['picture-filter', 'figcaption'].map(async (tag) => (await copy.$(tag)).boundingBox()),
    );
    assert.ok(text.y > picture.y + picture.height / 2 && text.y + text.height < picture.y + picture.height);
  });

  it('has a link and a snippet for every starting point, which give its pixels', async (t) => {
    const page = await suite.visit(t, '', 'photo.png');
    const files = { 'photo.png': await readFile(suite.file('photo.png')), 'boat.svg': await demoFile('boat.svg') };
    for (const name of await page.$$eval('.starts button', (buttons) => buttons.map((button) => button.name))) {
      await page.bringToFront();
      await startFrom(page, name);
      await settled(page);
      const expected = await resultOf(page);
      const isChanged = expected.width !== PHOTO.width || maxError(expected, PHOTO) > 0;
      assert.equal(isChanged, name !== 'Blank', name);
      const html = await copied(page, '#copy-html');
      const { hash } = new URL(await copied(page, '#copy-link'));
      await visitor.follow(page, 'effect=sobel');
      await visitor.follow(page, hash);
      assert.deepEqual([await textOf(page, '#html'), await textOf(page, '#notice')], [html, ''], name);
      await t.test(name, async (t) => {
        const copy = await openExample(t, suite.browser, html, { files });
        assert.equal(maxError(await shownPixels(copy), expected), 0);
      });
    }
  });
});
