import assert from 'node:assert/strict';
import { copyFile, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { applyEffect } from '../../dist/engine.js';
import { openExample } from '../docs/examples.mjs';
import { filePixels, shownPixels } from '../docs/page-pixels.mjs';
import { maxError } from '../support/accuracy.js';
import { pixelAt } from '../support/pixels.js';
import * as visitor from './playground-driver.mjs';
import { clipPath, expectMoving, pause, pickClip, restingPixels, untilSource } from './video-driver.mjs';

const { resultOf, settled, textOf, DESKTOP, PHONE } = visitor;
const CLIP = clipPath('count.webm');
const THUMBNAIL = '[value=none] + picture-filter';

/** Puppeteer cannot put a file on the clipboard, so this makes the event. */
async function pasteClip(page) {
  const paste = (bytes) => {
    const clipboardData = new DataTransfer();
    clipboardData.items.add(new File([new Uint8Array(bytes)], 'count.webm'));
    document.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  };
  await page.evaluate(paste, [...(await readFile(CLIP))]);
}

describe('a clip in the playground', () => {
  let browser, server, folder;
  const file = (name) => join(folder, name);
  const visit = (t, fragment = '#effect=invert', options) =>
    visitor.visit(t, browser, `${server.origin}/demo/${fragment}`, options);

  async function visitWithClip(t, fragment, options) {
    const page = await visit(t, fragment, options);
    await pickClip(page, CLIP);
    return page;
  }

  before(async () => {
    ({ browser, server, folder } = await visitor.setUp());
    await writeFile(file('broken.mp4'), 'No clip');
  });

  after(async () => {
    await browser.close();
    server.close();
    await rm(folder, { recursive: true });
  });

  const WAYS = {
    pick: (page) => visitor.pickWith(page, '#open', CLIP),
    drop: (page) => visitor.dropFiles(page, CLIP),
    'paste, without a type': pasteClip,
  };
  for (const [way, open] of Object.entries(WAYS)) {
    it(`comes by ${way}, plays muted in a loop, and is let go for the sample`, async (t) => {
      const page = await visit(t);
      await open(page);
      await untilSource(page, 'count.webm');
      await expectMoving(page);
      await expectMoving(page, '#original');
      const video = await page.evaluateHandle(() => document.querySelector('#result').srcObject);
      assert.deepEqual(await video.evaluate(({ muted, loop }) => [muted, loop]), [true, true]);
      await page.click('#sample');
      await settled(page);
      assert.match(await textOf(page, '#timing'), /^1200 × 800/);
      assert.deepEqual(await video.evaluate(({ paused, readyState }) => [paused, readyState]), [true, 0]);
      assert.ok(await page.$('#play[hidden]'));
    });
  }

  it('comes back by undo after it was let go, and plays', async (t) => {
    const page = await visitWithClip(t);
    await page.click('#sample');
    await page.click('#undo');
    await untilSource(page, 'count.webm');
    await expectMoving(page);
    assert.equal(await textOf(page, '#error'), '');
  });

  it('pauses on one frame for both sides, keeps it through a change of effect, and plays on', async (t) => {
    const page = await visitWithClip(t);
    await expectMoving(page);
    const [original, result] = await pause(page);
    assert.equal(maxError(result, applyEffect(original, 'invert')), 0);
    assert.equal(await textOf(page, '#play'), 'Play');
    assert.equal(await page.$eval('#divider', ({ value }) => value), '35');
    await visitor.follow(page, 'effect=blur(2)');
    assert.equal(maxError(await resultOf(page), applyEffect(original, 'blur(2)')), 0);
    await page.keyboard.press('Space');
    await expectMoving(page);
    assert.equal(await textOf(page, '#play'), 'Pause');
  });

  it('is filtered in a region, and zooms', async (t) => {
    const page = await visitWithClip(t, '#effect=invert&region=0+0+50%25+100%25');
    await expectMoving(page);
    const pixels = await resultOf(page);
    const isRed = (x) => pixelAt(pixels, x, 40)[0] > 127;
    assert.deepEqual([isRed(20), isRed(70)], [false, true]);
    await page.click('#zoom');
    assert.equal(await page.$eval('#result', ({ offsetWidth }) => offsetWidth), 96);
    await expectMoving(page);
  });

  it('plays under a mask, and again after a bad value', async (t) => {
    const page = await visitWithClip(t, '#effect=brightness(0)');
    await page.click('#mask-shape label:has([value=radial])');
    await expectMoving(page);
    const pixels = await resultOf(page);
    const isRed = (x, y) => pixelAt(pixels, x, y)[0] > 127;
    assert.deepEqual([isRed(52, 28), isRed(2, 46)], [true, false]);
    await visitor.fill(page, '#stack .number', '-3');
    await settled(page);
    assert.match(await textOf(page, '#error'), /^A setting needs a change/);
    await visitor.fill(page, '#stack .number', '0.5');
    await expectMoving(page);
  });

  it('gives the thumbnails a still, which is the paused frame, and adds nothing to the log as it plays', async (t) => {
    const page = await visitWithClip(t);
    await page.waitForFunction((selector) => document.querySelector(selector).naturalWidth === 96, {}, THUMBNAIL);
    const texts = () => Promise.all(['#events', '#timing'].map((selector) => textOf(page, selector)));
    const first = await texts();
    await sleep(2000);
    await restingPixels(page, THUMBNAIL);
    assert.deepEqual(await texts(), first);
    const areStills = (elements) => elements.every(({ srcObject }) => srcObject instanceof ImageBitmap);
    assert.ok(await page.$$eval('#gallery picture-filter, #backdrop', areStills));
    const [original] = await pause(page);
    assert.equal(maxError(await restingPixels(page, THUMBNAIL), original), 0);
  });

  for (const [name, reason] of [
    ['broken.mp4', /The video is damaged/],
    ['sound.webm', /only sound/],
  ]) {
    it(`says what is wrong with ${name}, plays on, and takes the next clip`, async (t) => {
      const page = await visitWithClip(t);
      await visitor.pickFaulty(page, name === 'broken.mp4' ? file(name) : clipPath(name));
      assert.match(await textOf(page, '#error'), reason);
      assert.match(await textOf(page, '#html'), /count\.webm/);
      await expectMoving(page);
      await pickClip(page, clipPath('wide.webm'));
      assert.deepEqual([await textOf(page, '#error'), await textOf(page, '#notice')], ['', '']);
    });
  }

  it('copies HTML with a child <video>, which plays filtered in an empty page', async (t) => {
    const name = "Zoë's #1 & 100%.webm";
    await copyFile(CLIP, file(name));
    const page = await visit(t);
    await pickClip(page, file(name));
    const expected = await resultOf(page, 0, 32, 96, 16);
    const html = await visitor.copied(page, '#copy-html');
    assert.match(html, /<video autoplay muted loop playsinline\s/);
    assert.match(await textOf(page, '#taken'), /the script and the clip/);
    const copy = await openExample(t, browser, html, { files: { [encodeURIComponent(name)]: await readFile(CLIP) } });
    await expectMoving(copy, 'picture-filter');
    assert.equal(maxError(await shownPixels(copy, 'picture-filter', 0, 32, 96, 16), expected), 0);
  });

  it('downloads the frame on show', async (t) => {
    const page = await visitWithClip(t);
    await expectMoving(page);
    const [, result] = await pause(page);
    await visitor.download(page, folder, () => page.click('#download'));
    assert.equal(maxError(await filePixels(page, await readFile(file('count-filtered.png'))), result), 0);
  });

  for (const [scheme, viewport] of Object.entries({ light: DESKTOP, dark: PHONE })) {
    it(`passes axe and fits the screen, in ${scheme} at ${viewport.width} pixels`, async (t) => {
      const page = await visitWithClip(t, undefined, { scheme, viewport });
      assert.deepEqual(await visitor.axeViolations(page), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
    });
  }
});
