import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { after, before, describe, it } from 'node:test';
import { applyEffect } from '../../dist/engine.js';
import { openExample } from '../docs/examples.mjs';
import { maxError } from '../support/accuracy.js';
import * as visitor from './playground-driver.mjs';
import { clipPath, expectMoving, pause, pickClip, untilSource } from './video-driver.mjs';

const { textOf, PHONE } = visitor;
const FAKE_CAMERA = ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'];
const CLIP = clipPath('count.webm');

/** Runs in the page. It lists the tracks that the page gets, and holds them back until `answered` resolves. */
function watchCamera() {
  const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  window.tracks = [];
  navigator.mediaDevices.getUserMedia = async (constraints) => {
    const stream = await ask(constraints);
    await window.answered;
    window.tracks.push(...stream.getTracks());
    return stream;
  };
}

const trackStates = (page) => page.evaluate(() => window.tracks.map(({ readyState }) => readyState).sort());
const isPressed = (page) => page.$eval('#camera', ({ ariaPressed }) => ariaPressed === 'true');
const holdAnswers = (page) =>
  page.evaluate(() => void (window.answered = new Promise((resolve) => (window.answer = resolve))));

async function answer(page, count) {
  await page.evaluate(() => window.answer());
  await page.waitForFunction((count) => window.tracks.length === count, {}, count);
}

async function turnOn(page) {
  await page.click('#camera');
  await untilSource(page, 'getUserMedia');
}

describe('the camera in the playground', () => {
  let browser, server, folder;

  async function visit(t, options) {
    const page = await visitor.visit(t, browser, `${server.origin}/demo/#effect=invert`, options);
    await page.evaluate(watchCamera);
    return page;
  }

  before(async () => {
    ({ browser, server, folder } = await visitor.setUp(FAKE_CAMERA));
  });

  after(async () => {
    await browser.close();
    server.close();
    await rm(folder, { recursive: true });
  });

  it('is filtered, pauses, and gives way to the clip before it when turned off', async (t) => {
    const page = await visit(t);
    await pickClip(page, CLIP);
    await turnOn(page);
    await expectMoving(page);
    assert.deepEqual([await isPressed(page), await trackStates(page)], [true, ['live']]);
    const [original, result] = await pause(page);
    assert.equal(maxError(result, applyEffect(original, 'invert')), 0);
    await page.click('#play');
    await expectMoving(page);
    await page.click('#camera');
    await untilSource(page, 'count.webm');
    assert.deepEqual([await isPressed(page), await trackStates(page)], [false, ['ended']]);
    await expectMoving(page);
  });

  const ENDINGS = {
    'its button': (page) => page.click('#camera'),
    'the sample': (page) => page.click('#sample'),
    'a file': (page) => pickClip(page, clipPath('wide.webm')),
  };
  for (const [ending, end] of Object.entries(ENDINGS)) {
    it(`is stopped by ${ending}, also while the browser asks for permission`, async (t) => {
      const page = await visit(t);
      await turnOn(page);
      await end(page);
      assert.deepEqual([await isPressed(page), await trackStates(page)], [false, ['ended']]);

      await pickClip(page, CLIP);
      await holdAnswers(page);
      await page.click('#camera');
      await end(page);
      await answer(page, 2);
      assert.deepEqual([await isPressed(page), await trackStates(page)], [false, ['ended', 'ended']]);
      assert.doesNotMatch(await textOf(page, '#html'), /getUserMedia/);
    });
  }

  it('keeps one stream when it is turned on twice before the answer', async (t) => {
    const page = await visit(t);
    await holdAnswers(page);
    for (let presses = 0; presses < 3; presses++) await page.click('#camera');
    await answer(page, 2);
    assert.deepEqual(await trackStates(page), ['ended', 'live']);
    await expectMoving(page);
  });

  it('says why it cannot start', async (t) => {
    const page = await visit(t);
    for (const [name, reason] of Object.entries({
      NotAllowedError: /was refused/,
      NotFoundError: /No camera was found/,
      NotReadableError: /Another program/,
      AbortError: /would not start\. The reason/,
    })) {
      await page.evaluate((name) => {
        navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('The reason', name));
      }, name);
      await page.click('#camera');
      assert.match(await textOf(page, '#notice'), reason);
      assert.equal(await isPressed(page), false);
    }
    await page.evaluate(() => delete Navigator.prototype.mediaDevices);
    await page.click('#camera');
    assert.match(await textOf(page, '#notice'), /HTTPS/);
    assert.equal(await isPressed(page), false);
  });

  it('says so when it is unplugged, and goes back to the sample', async (t) => {
    const page = await visit(t);
    await turnOn(page);
    await page.evaluate(() => window.tracks[0].dispatchEvent(new Event('ended')));
    await untilSource(page, 'sample.jpg');
    assert.match(await textOf(page, '#notice'), /unplugged/);
    assert.equal(await isPressed(page), false);
  });

  it('keeps both sides in line when its size changes', async (t) => {
    const page = await visit(t);
    await turnOn(page);
    await page.evaluate(() => window.tracks[0].applyConstraints({ width: 240, height: 320 }));
    await page.waitForFunction(() =>
      [...document.querySelectorAll('#original, #result')].every(
        ({ naturalWidth, shadowRoot }) => naturalWidth === 240 && shadowRoot.querySelector('canvas').width === 240,
      ),
    );
    await expectMoving(page);
    const [original, result] = await Promise.all(['#original', '#result'].map((id) => page.$(id)));
    assert.deepEqual(await original.boundingBox(), await result.boundingBox());
  });

  it('is in no link', async (t) => {
    const page = await visit(t);
    const link = await visitor.copied(page, '#copy-link');
    await turnOn(page);
    assert.equal(await visitor.copied(page, '#copy-link'), link);
    await page.click('#camera');
    await visitor.follow(page, 'camera=on');
    assert.deepEqual([await isPressed(page), await trackStates(page)], [false, ['ended']]);
  });

  it('copies HTML that shows it in an empty page', async (t) => {
    const page = await visit(t);
    await turnOn(page);
    const copy = await openExample(t, browser, await visitor.copied(page, '#copy-html'));
    await copy.waitForFunction(() => document.querySelector('[effect^=invert]').srcObject instanceof MediaStream);
    await expectMoving(copy, 'picture-filter');
  });

  it('passes axe and fits a phone', async (t) => {
    const page = await visit(t, { viewport: PHONE });
    await turnOn(page);
    assert.deepEqual(await visitor.axeViolations(page), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
  });
});
