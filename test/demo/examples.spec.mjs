import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchChromium } from '../../tools/chromium.mjs';
import { serveProject } from '../../tools/site/static-server.mjs';

const browser = await launchChromium();
const server = await serveProject();
after(async () => {
  await browser.close();
  server.close();
});

/** Opens a page for one test. `answer` may take a request over by returning true. */
async function open(t, path, { answer = () => false, media = [] } = {}) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  await page.emulateMediaFeatures(media);
  await page.setRequestInterception(true);
  page.on('request', (request) => answer(request) || request.continue());
  await page.goto(`${server.origin}/demo/${path}`);
  return page;
}

const text = (page, selector) => page.$eval(selector, (node) => node.textContent);
const stageOf = (page) => page.$eval('#stage', (canvas) => canvas.toDataURL('image/jpeg', 0.5));
const backdropShows = (page) =>
  page.waitForFunction(() => document.querySelector('#stage').getContext('2d').getImageData(0, 0, 1, 1).data[3]);
const stageLeaves = (page, still) =>
  page.waitForFunction(
    (before) => document.querySelector('#stage').toDataURL('image/jpeg', 0.5) !== before,
    { polling: 100 },
    still,
  );
const fewFrames = (page) => page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));

test('the animation shows its backdrop first, and plays only once every frame is in', async (t) => {
  let held;
  const page = await open(t, 'animation.html', {
    answer: (request) => request.url().endsWith('/3.svg') && (held = request),
  });
  await backdropShows(page);
  await page.waitForFunction(() => document.querySelector('#count').textContent.startsWith('8 of 9'));
  assert.equal((await page.$eval('#progress', (bar) => bar.value)).toFixed(3), (8 / 9).toFixed(3));
  const backdrop = await stageOf(page);
  await fewFrames(page);
  assert.ok((await stageOf(page)) === backdrop);
  assert.equal(await page.$('button:enabled:not([hidden])'), null);
  await held.continue();
  await page.waitForSelector('#stop:enabled');
  await stageLeaves(page, backdrop);
  assert.equal(await text(page, '#count'), '9 of 9 finished');
});

test('the animation stops and starts', async (t) => {
  const page = await open(t, 'animation.html');
  await (await page.waitForSelector('#stop:enabled')).click();
  const still = await stageOf(page);
  await fewFrames(page);
  assert.ok((await stageOf(page)) === still);
  await page.click('#start');
  await stageLeaves(page, still);
});

test('the animation hands the focus between Stop and Start', async (t) => {
  const page = await open(t, 'animation.html');
  await (await page.waitForSelector('#stop:enabled')).focus();
  for (const next of ['start', 'stop']) {
    await page.keyboard.press('Enter');
    assert.equal(await page.$eval(':focus:enabled', ({ id }) => id), next);
  }
});

test('the animation waits for Start where motion is to be reduced', async (t) => {
  const page = await open(t, 'animation.html', { media: [{ name: 'prefers-reduced-motion', value: 'reduce' }] });
  await page.waitForSelector('#start:enabled');
  assert.equal(await page.$('#stop:enabled'), null);
});

test('the animation names a missing frame over its backdrop, and does not play', async (t) => {
  const page = await open(t, 'animation.html?missing');
  await page.waitForSelector('#retry', { visible: true });
  await backdropShows(page);
  assert.match(await text(page, '#error'), /missing\.svg.*404/);
  assert.equal(await page.$('#start:enabled, #stop:enabled'), null);
});

test('the animation recovers from a failed backdrop with Try again', async (t) => {
  let failures = 0;
  const page = await open(t, 'animation.html', {
    answer: (request) => request.url().endsWith('.jpg') && !failures++ && request.respond({ status: 500 }),
  });
  const retry = await page.waitForSelector('#retry', { visible: true });
  assert.match(await text(page, '#error'), /sample\.jpg.*500/);
  await retry.click();
  await page.waitForSelector('#stop:enabled');
  assert.equal(await text(page, '#error'), '');
});

test('the collage holds rectangles of the photograph from one download, and is filtered', async (t) => {
  let downloads = 0;
  const page = await open(t, 'collage.html', {
    answer: (request) => void (downloads += request.url().endsWith('.jpg')),
  });
  const rowOf = (x, y, width) =>
    page.$eval(
      '#collage',
      async (element, start, end) => [...(await element.getImageData()).data.subarray(4 * start, 4 * end)],
      900 * y + x,
      900 * y + x + width,
    );
  await page.waitForSelector('#collage:state(ready)');
  assert.equal(downloads, 1);
  const sharpened = await rowOf(12, 400, 282);

  await page.select('#effect', 'none');
  const expected = await page.evaluate(async () => {
    const context = new OffscreenCanvas(1200, 800).getContext('2d');
    context.drawImage(await createImageBitmap(await (await fetch('sample.jpg')).blob()), 0, 0);
    return [...context.getImageData(295, 545 + 16, 282, 1).data];
  });
  assert.deepEqual(await rowOf(12, 384 + 16, 282), expected);
  assert.deepEqual(await rowOf(306, 384 + 203 - 16, 282), expected, 'the flipped copy');
  assert.deepEqual(await rowOf(594, 300, 1), [255, 250, 245, 255], 'the border');
  assert.notDeepEqual(sharpened, expected);
});

test('the collage tells why it has no picture', async (t) => {
  const page = await open(t, 'collage.html', {
    answer: (request) => request.url().endsWith('.jpg') && request.respond({ status: 403 }),
  });
  await page.waitForSelector('#error:not(:empty)');
  assert.match(await text(page, '#error'), /sample\.jpg.*403/);
});
