// What a visitor sees of a hero under `preview`, and what the page's metrics make of it.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';
import { EMPTY_PAGE, serveFolder } from '../../tools/site/static-server.mjs';
import { CAMERAS } from '../support/cameras.mjs';
import { startGate } from '../support/gated-server.mjs';
import { assertHeroArrives, colourIn, redPng } from '../support/hero.mjs';

const SIZE = 'width="600" height="300" alt="Red"';
const CHILDREN = {
  img: (file) => `<img src="${file}" ${SIZE}>`,
  srcset: (file) => `<img srcset="${file}&small 100w, ${file} 600w" sizes="100vw" ${SIZE}>`,
  picture: (file) => `<picture><source srcset="${file}" type="image/png"><img src="${file}&other" ${SIZE}></picture>`,
};
const ORDERS = ['file', 'script'];

const pageOf = (name, child, attributes = 'preview') => `<!doctype html><link rel="icon" href="data:,">
  <link rel="stylesheet" href="picture-filter.css">
  <style>body { margin: 0 } picture-filter { width: 100%; height: 200px; object-fit: cover }</style>
  <picture-filter effect="invert" ${attributes}>${child}</picture-filter><p>Below</p>
  <script type="module">import('./picture-filter.min.js?${name}');</script>`;

const files = new Map([
  ['/', EMPTY_PAGE],
  ['/red.png', redPng(600, 300)],
  // A worker paints a result of this size.
  ['/large.png', redPng(3000, 1500)],
]);
let pages = 0;

/** The path of a new page, whose script and file no earlier one has cached. */
function addPage(child, file = 'red.png', attributes = undefined) {
  const name = ++pages;
  files.set(`/${name}`, pageOf(name, child(`${file}?${name}`), attributes));
  return `/${name}`;
}

let server;
let gate;
before(async () => {
  server = await serveFolder(join(ROOT, 'dist'), { files });
  gate = await startGate(server.origin, () => ({ 'Cache-Control': 'max-age=600' }));
});
after(() => [gate, server].forEach(({ close }) => close()));

for (const [engine, open] of Object.entries(CAMERAS)) {
  describe(`a hero in ${engine}`, () => {
    let camera;
    before(async () => (camera = await open(gate.origin, 1)));
    after(() => camera.close());

    for (const [name, child] of Object.entries(CHILDREN)) {
      for (const first of ORDERS) {
        it(`goes from the child ${name} to the result with no blank and no shift, with the ${first} first`, () =>
          assertHeroArrives(camera, gate, { path: addPage(child), script: /min\.js/, file: /\.png/, first }));
      }
    }
  });
}

describe("a hero on Chromium's screen", () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  /** Runs in the page. */
  function largestPaint() {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'largest-contentful-paint', buffered: true });
    const { element, url } = observer.takeRecords().at(-1);
    return { tag: element?.localName, file: /\w+\.png/.exec(url)?.[0] };
  }

  /** Gives the colours of the frames that the compositor has drawn, without repeats, and the largest paint. */
  async function film(path, first) {
    const page = await browser.newPage();
    const session = await page.createCDPSession();
    const colours = [];
    session.on('Page.screencastFrame', ({ data, sessionId }) => {
      session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
      const colour = colourIn(PNG.sync.read(Buffer.from(data, 'base64')), 10, 10);
      if (colour !== colours.at(-1)) colours.push(colour);
    });
    const release = gate.hold(first === 'file' ? /min\.js/ : /\.png/);
    await page.goto(gate.origin + path, { waitUntil: 'domcontentloaded' });
    await session.send('Page.startScreencast', { format: 'png', maxWidth: 80 });
    if (first === 'script') await page.waitForSelector('picture-filter:defined');
    while (first === 'file' && !colours.includes('red')) await sleep(20);
    release();
    while (colours.at(-1) !== 'cyan') await sleep(20);
    await sleep(200);
    const largest = await page.evaluate(largestPaint);
    await page.close();
    return { colours: colours.slice(colours[0] === 'blank' ? 1 : 0), largest };
  }

  for (const first of ORDERS) {
    for (const [name, file] of [...Object.keys(CHILDREN).map((name) => [name, 'red.png']), ['img', 'large.png']]) {
      it(
        `has no blank frame, and its child ${name} of ${file} is the largest paint, with the ${first} first`,
        { timeout: 60_000 },
        async () => {
          const path = addPage(CHILDREN[name], file);
          gate.paths.length = 0;
          assert.deepEqual(await film(path, first), { colours: ['red', 'cyan'], largest: { tag: 'img', file } });
          assert.equal(gate.paths.filter((asked) => asked.includes('.png')).length, 1, 'the file comes once');
        },
      );
    }
  }

  it('shows nothing unfiltered without preview, once the script has run', { timeout: 60_000 }, async () => {
    assert.deepEqual((await film(addPage(CHILDREN.img, 'red.png', ''), 'script')).colours, ['cyan']);
  });
});
