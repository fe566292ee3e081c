import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';
import { png } from '../support/files.js';
import { flat, pixelAt } from '../support/pixels.js';
import { sleep, until } from '../support/waiting.js';
import { findBlock, openExample, readBlocks } from './examples.mjs';
import { filePixels, shownPixels } from './page-pixels.mjs';

const blocks = await readBlocks('docs/video.md');
const HEADINGS = [
  'A clip',
  'The camera',
  'Sending the result on',
  "A call's blurred background",
  'A virtual background',
];
const [CLIP, CAMERA, RECORDING, CALL, VIRTUAL] = HEADINGS.map((heading) => findBlock(blocks, heading, 'html'));
const clipFiles = { 'waves.webm': readFileSync(join(ROOT, 'test/clips/count.webm')) };

/** The background is the left half. */
const MODEL = `export async function findPerson() {
  if (window.fails) throw new Error('No model.');
  return { data: Float32Array.of(0, 1), width: 2, height: 1 };
}`;

const FAKE_CAMERA = ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'];
/** Puppeteer would keep a hidden tab's timers at full speed. */
const ignoreDefaultArgs = ['--disable-background-timer-throttling', '--disable-renderer-backgrounding'];

const digest = async (page) => Buffer.from((await shownPixels(page)).data).toString('base64');

async function expectMoving(page) {
  const seen = new Set();
  await until(async () => seen.add(await digest(page)).size > 3);
}

/** Runs in the page. Its camera shows stripes that are 4 px wide, so that a blur makes them grey. */
function useStripedCamera() {
  navigator.mediaDevices.getUserMedia = async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 320, height: 180 });
    const context = canvas.getContext('2d');
    setInterval(() => {
      for (let x = 0; x < 320; x += 4) {
        context.fillStyle = x % 8 ? 'white' : 'black';
        context.fillRect(x, 0, 4, 180);
      }
    }, 40);
    return canvas.captureStream();
  };
}

/** Runs in the page. It plays a track, and `window.received()` gives that video's present frame. */
async function receive(track) {
  const video = Object.assign(document.createElement('video'), { srcObject: new MediaStream([track]), muted: true });
  await video.play();
  const context = new OffscreenCanvas(video.videoWidth, video.videoHeight).getContext('2d');
  window.received = () => {
    context.drawImage(video, 0, 0);
    return context.getImageData(0, 0, video.videoWidth, video.videoHeight).data;
  };
}

describe('the page on video', () => {
  let browser;
  before(async () => (browser = await launchChromium(FAKE_CAMERA, { ignoreDefaultArgs })));
  after(() => browser.close());

  it('has no block that goes untested', () => {
    assert.deepEqual(
      blocks.map(({ heading }) => heading),
      HEADINGS,
    );
  });

  it('plays a clip blurred, which the button pauses', async (t) => {
    const page = await openExample(t, browser, CLIP, { files: clipFiles });
    await expectMoving(page);
    await page.click('button');
    await sleep(300);
    const held = await digest(page);
    await sleep(300);
    assert.equal(await digest(page), held);
    // The clip's red half starts at row 24. On the screen, the blur has spread it upwards and dimmed its edge.
    const screen = await filePixels(page, await (await page.$('picture-filter')).screenshot());
    assert.deepEqual(pixelAt(screen, 88, 26), pixelAt(await shownPixels(page), 88, 26));
    assert.ok(pixelAt(screen, 88, 20)[0] > 60 && pixelAt(screen, 88, 26)[0] < 200);
  });

  const STYLES = {
    'its rule': CLIP.split('</style>')[0] + '</style>',
    'the stylesheet': '<link rel="stylesheet" href="picture-filter.css">',
  };
  for (const [name, style] of Object.entries(STYLES)) {
    it(`hides the bare clip before the script has run, by ${name}`, async (t) => {
      const html = style + CLIP.split('</style>')[1].replace(/<script.*/s, '');
      const page = await openExample(t, browser, html, { files: clipFiles });
      await page.waitForFunction(() => document.querySelector('video').currentTime > 0.2);
      const screen = await filePixels(page, await (await page.$('video')).screenshot());
      assert.ok(screen.data.every((level) => level === 255));
    });
  }

  it("plays the README's clip", async (t) => {
    const readme = await readBlocks('README.md');
    const html =
      findBlock(readme, 'picture-filter', 'html').split('\n')[0] + findBlock(readme, 'Filter a video', 'html');
    await expectMoving(await openExample(t, browser, html, { files: clipFiles }));
  });

  it("blurs the background of the README's call", async (t) => {
    const code = findBlock(await readBlocks('README.md'), 'Blur the background of a call', 'js');
    const html = `<picture-filter></picture-filter><script type="module">
      import './picture-filter.min.js';
      const element = document.querySelector('picture-filter');
      const person = { data: Float32Array.of(0, 1), width: 2, height: 1 };
      ${code}
      window.sentTrack = track;
    </script>`;
    const prepare = (page) => page.evaluateOnNewDocument(useStripedCamera);
    const page = await openExample(t, browser, html, { prepare });
    await page.evaluate(receive, await page.waitForFunction(() => window.sentTrack));
    await page.waitForFunction(() => {
      const isGrey = (x) => Math.abs(window.received()[4 * x] - 128) < 20;
      return isGrey(41) && !isGrey(281);
    });
  });

  it('pixelates the camera', async (t) => {
    const page = await openExample(t, browser, CAMERA);
    await page.waitForSelector('picture-filter:state(ready)');
    await expectMoving(page);
    const pixels = await shownPixels(page);
    for (let x = 0; x + 11 < pixels.width; x += 12)
      assert.deepEqual(pixelAt(pixels, x, 24), pixelAt(pixels, x + 11, 35));
  });

  it('records the green camera in grey, with sound', async (t) => {
    const page = await openExample(t, browser, RECORDING);
    await page.waitForSelector('a[href]');
    const { colour, tracks } = await page.evaluate(async () => {
      const video = Object.assign(document.createElement('video'), {
        src: document.querySelector('a').href,
        muted: true,
      });
      await video.play();
      await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
      const context = new OffscreenCanvas(9, 9).getContext('2d');
      context.drawImage(video, 0, 0, 9, 9);
      const kinds = video
        .captureStream()
        .getTracks()
        .map(({ kind }) => kind);
      return { colour: [...context.getImageData(8, 8, 1, 1).data.slice(0, 3)], tracks: kinds.sort() };
    });
    assert.deepEqual(tracks, ['audio', 'video']);
    assert.ok(Math.min(...colour) > 50 && Math.max(...colour) - Math.min(...colour) < 8, String(colour));
  });

  it("blurs a call's background, and all of the frame when the model fails", async (t) => {
    const prepare = (page) => page.evaluateOnNewDocument(useStripedCamera);
    const page = await openExample(t, browser, CALL, { files: { 'person.js': MODEL }, prepare });
    await page.evaluate(receive, await page.waitForFunction(() => window.blurredTrack));
    const untilSent = (expected) =>
      page.waitForFunction(
        (expected) => {
          const isGrey = (x) => Math.abs(window.received()[4 * x] - 128) < 20;
          return [41, 281].map((x) => (isGrey(x) ? 'blurred' : 'sharp')).join() === expected;
        },
        {},
        expected,
      );
    await untilSent('blurred,sharp');
    await page.evaluate(() => (window.fails = true));
    await untilSent('blurred,blurred');
  });

  it("replaces a call's background, and all of the frame when the model fails", async (t) => {
    const beach = Buffer.from(await (await png(flat(30, 30, [0, 0, 255, 255]))).arrayBuffer());
    const prepare = (page) => page.evaluateOnNewDocument(useStripedCamera);
    const html = CALL.replace(/.*\n/, VIRTUAL);
    const page = await openExample(t, browser, html, { files: { 'person.js': MODEL, 'beach.jpg': beach }, prepare });
    await page.evaluate(receive, await page.waitForFunction(() => window.blurredTrack));
    const untilSent = (expected) =>
      page.waitForFunction(
        (expected) => {
          const frame = window.received();
          return [1, 281].map((x) => (frame[4 * x + 2] - frame[4 * x] > 200 ? 'beach' : 'camera')).join() === expected;
        },
        {},
        expected,
      );
    await untilSent('beach,camera');
    await page.evaluate(() => (window.fails = true));
    await untilSent('beach,beach');
  });

  it('goes on sending in a hidden tab, where it otherwise rests', async (t) => {
    const page = await openExample(t, browser, CAMERA);
    await page.waitForSelector('picture-filter:state(ready)');
    const other = await browser.newPage();
    t.after(() => other.close());
    await until(() => page.evaluate(() => document.hidden));
    await sleep(300);
    const held = await digest(page);
    await sleep(500);
    assert.equal(await digest(page), held);

    const track = await page.evaluateHandle(
      () => document.querySelector('picture-filter').captureStream().getTracks()[0],
    );
    await page.evaluate(receive, track);
    // With the page's own timers, these frames would take longer than the wait allows.
    const seen = new Set();
    const sum = () => window.received().reduce((hash, level) => (31 * hash + level) | 0);
    await until(async () => seen.add(await page.evaluate(sum)).size > 30);
  });
});
