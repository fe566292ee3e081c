import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { PNG } from 'pngjs';
import { maxError } from '../support/accuracy.js';
import { crop, makeStep, noise, paint, pixelAt } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { launchChromium } from '../../tools/chromium.mjs';
import { findBlock, openExample, readBlocks } from './examples.mjs';
import { filePixels, shownPixels } from './page-pixels.mjs';

const PAGES = ['docs/picture.md', 'docs/media-tracker.md', 'docs/pixel-grabber.md', 'docs/java.md'];
const blocks = (await Promise.all(PAGES.map(readBlocks))).flat();
const EXAMPLES = {
  picture: 'Picture',
  chain: 'Chains',
  events: 'Events and errors',
  tracker: 'MediaTracker',
  retry: 'Abort and retry',
  elements: 'Elements',
  grabber: 'PixelGrabber and makeImage',
  reflection: 'The rectangle and the array',
  producer: 'Producers',
  palette: 'makeImage',
};

const IMPORTS = { 'picture-filter': '/picture-filter.min.js', 'picture-filter/picture': '/picture-filter.min.js' };
const BODY = `<script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>
  <canvas></canvas><progress value="0"></progress><output></output><a></a>`;

const toPng = ({ data, width, height }) => PNG.sync.write({ data: Buffer.from(data), width, height });
const photo = noise(80, 60);
const backdrop = noise(120, 50);
const frames = [60, 120, 180].map((red) => paint(32, 20, () => [red, 0, 90, 255]));
const FILES = {
  'photo.jpg': toPng(photo),
  'backdrop.jpg': toPng(backdrop),
  ...Object.fromEntries(frames.map((frame, i) => [`${i + 1}.png`, toPng(frame)])),
};

async function drawn(page, ...area) {
  const address = await page.$eval('canvas', (canvas) => canvas.toDataURL());
  return filePixels(page, Buffer.from(address.split(',')[1], 'base64'), ...area);
}

const valueOf = (page, selector) => page.$eval(selector, ({ value }) => value);

describe('the examples of Picture, MediaTracker and PixelGrabber', () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  /**
   * Runs an example to its end, and gives its page and the names that it asked for. `faults` maps a
   * name to what its first requests meet: an HTTP status, or 'stall'.
   */
  async function run(t, name, { html = '', faults = {} } = {}) {
    const requests = [];
    const files = { ...FILES, 'example.js': findBlock(blocks, EXAMPLES[name], 'js') };
    const page = await openExample(t, browser, BODY + html, { files });
    await page.setRequestInterception(true);
    page.on('request', (request) => {
      const file = new URL(request.url()).pathname.slice(1);
      if (file in FILES) requests.push(file);
      const fault = faults[file]?.shift();
      if (!fault) request.continue();
      else if (fault !== 'stall') request.respond({ status: fault });
    });
    await page.evaluate(async () => {
      window.print = () =>
        (window.printed = [...document.querySelectorAll('picture-filter')].map(({ status }) => status));
      await import('/example.js');
    });
    return { page, requests };
  }

  it('have no block that goes untested', () => {
    assert.deepEqual(
      blocks.map(({ heading }) => heading),
      Object.values(EXAMPLES),
    );
  });

  it('draw a blurred picture', async (t) => {
    const { page } = await run(t, 'picture');
    assert.equal(maxError(await drawn(page), reference(photo, makeStep({ kind: 'box', radius: 2 }))), 0);
  });

  it('make a file of a chain of two effects', async (t) => {
    const { page } = await run(t, 'chain');
    const bytes = await page.$eval('a', async ({ href }) => [
      ...new Uint8Array(await (await fetch(href)).arrayBuffer()),
    ]);
    const blurred = reference(photo, makeStep({ kind: 'box', radius: 1 }));
    const sharpen = makeStep({
      kind: 'kernel',
      width: 3,
      height: 3,
      weights: [-1, -1, -1, -1, 10, -1, -1, -1, -1],
      divisor: 2,
      bias: 0,
    });
    assert.equal(maxError(PNG.sync.read(Buffer.from(bytes)), reference(blurred, sharpen)), 0);
  });

  it('show progress, an error, and a time-out', async (t) => {
    const good = await run(t, 'events');
    assert.ok((await valueOf(good.page, 'progress')) > 0);
    assert.equal(await valueOf(good.page, 'output'), '');
    const missing = await run(t, 'events', { faults: { 'photo.jpg': [404] } });
    assert.match(await valueOf(missing.page, 'output'), /404/);
    const stalled = await run(t, 'events', { faults: { 'photo.jpg': ['stall'] } });
    assert.equal(await valueOf(stalled.page, 'output'), 'It took too long.');
  });

  it('draw the frames over the backdrop, and fill the progress bar', async (t) => {
    const { page, requests } = await run(t, 'tracker');
    assert.deepEqual(requests.sort(), ['1.png', '2.png', '3.png', 'backdrop.jpg']);
    const expected = paint(120, 50, (x, y) =>
      y < 20 && x % 40 < 32 ? pixelAt(frames[Math.floor(x / 40)], 0, 0) : pixelAt(backdrop, x, y),
    );
    assert.equal(maxError(await drawn(page, 0, 0, 120, 50), expected), 0);
    assert.deepEqual([await valueOf(page, 'progress'), await valueOf(page, 'output')], [1, '']);
  });

  it('draw the backdrop alone when a frame fails, and name that frame', async (t) => {
    const { page } = await run(t, 'tracker', { faults: { '2.png': [500] } });
    assert.equal(maxError(await drawn(page, 0, 0, 120, 50), backdrop), 0);
    assert.match(await valueOf(page, 'output'), /2\.png/);
    assert.equal(await valueOf(page, 'progress'), 1);
  });

  it('try a stalled image again, and give a failing one three tries', async (t) => {
    const { page, requests } = await run(t, 'retry', { faults: { '1.png': [500, 500, 500], '3.png': ['stall'] } });
    assert.equal(await valueOf(page, 'output'), '2 of 3');
    assert.deepEqual(
      ['1.png', '3.png'].map((name) => requests.filter((file) => file === name).length),
      [3, 2],
    );
  });

  it('print once every element is ready, also a lazy one far below', async (t) => {
    const html = `<picture-filter src="1.png" effect="blur"></picture-filter>
      <picture-filter src="2.png" effect="blur" loading="lazy" style="display: block; margin-top: 20000px"></picture-filter>`;
    const { page } = await run(t, 'elements', { html });
    assert.deepEqual(await page.evaluate(() => window.printed), ['ready', 'ready']);
  });

  it('draw the negative of a rectangle', async (t) => {
    const { page } = await run(t, 'grabber');
    const part = crop(photo, 10, 20, 40, 30);
    assert.equal(
      maxError(await drawn(page, 0, 0, 40, 30), {
        ...part,
        data: part.data.map((level, i) => (i % 4 < 3 ? 255 - level : level)),
      }),
      0,
    );
  });

  it('put a picture above its reflection, from one download', async (t) => {
    const { page, requests } = await run(t, 'reflection');
    assert.equal(
      maxError(
        await drawn(page, 0, 0, 60, 80),
        paint(60, 80, (x, y) => pixelAt(photo, x, Math.min(y, 79 - y))),
      ),
      0,
    );
    assert.deepEqual(requests, ['photo.jpg']);
  });

  it('put the rows of a producer together', async (t) => {
    const { page } = await run(t, 'producer');
    assert.equal(
      maxError(
        await drawn(page, 0, 0, 64, 64),
        paint(64, 64, (x, y) => [0, 0, 4 * y, 255]),
      ),
      0,
    );
  });

  it('show indices into a palette in an element', async (t) => {
    const { page } = await run(t, 'palette', { html: '<picture-filter></picture-filter>' });
    assert.equal(
      maxError(
        await shownPixels(page),
        paint(3, 2, (x, y) => ((x + y) % 2 ? [255, 192, 0, 255] : [32, 48, 64, 255])),
      ),
      0,
    );
  });
});
