import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../../../tools/chromium.mjs';
import { ROOT } from '../../../tools/root.mjs';
import { openPage, serveProject } from '../../../tools/site/static-server.mjs';
import { startGate } from '../../support/gated-server.mjs';
import { figure, table } from '../markdown.js';
import { watchMemory } from '../memory.mjs';
import { photoSuite, urlOf } from '../photo-suite.mjs';
import { median } from '../timing.js';

const PAGE_MODULE = '/test/bench/pages/page.js';
const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };
const megabytes = (bytes) => (bytes / 1e6).toFixed(0);

const IMAGE = `<img src="${urlOf('hero')}" alt="" width="1600" height="900" style="max-width: 100%; height: auto">`;
const STYLES = '<link rel="stylesheet" href="/dist/picture-filter.css">';
const hero = (attributes) =>
  `${STYLES}<picture-filter effect="progressive-blur(16)" ${attributes}>${IMAGE}</picture-filter>`;
const HEROES = {
  '`<img>`': IMAGE,
  '`preview`, and `import()` after `load`': `${hero('preview')}<script>addEventListener('load', () => import('/zipped.js'))</script>`,
  '`preview`, and `import()` at once': `${hero('preview')}<script type="module">import('/zipped.js')</script>`,
  'a child without `preview`': `${hero('')}<script type="module" src="/zipped.js"></script>`,
};

/** Runs in the page before its scripts. */
function watchHero() {
  const seen = (window.seen = { shift: 0 });
  const observe = (type, note) => new PerformanceObserver((list) => list.getEntries().forEach(note)).observe({ type });
  observe('largest-contentful-paint', ({ url, startTime }) => url && (seen.painted = startTime));
  observe('layout-shift', ({ value }) => (seen.shift += value));
  addEventListener('modified-picture-loaded', () => requestAnimationFrame(() => (seen.filtered ??= performance.now())));
}

async function visitHero(page, address) {
  const session = await page.createCDPSession();
  await session.send('Network.enable');
  await session.send('Network.clearBrowserCache');
  await session.send('Network.emulateNetworkConditions', SLOW_NETWORK);
  await page.evaluateOnNewDocument(watchHero);
  await page.goto(address);
  await page.waitForFunction(() =>
    document.querySelector('picture-filter') ? window.seen.filtered : window.seen.painted,
  );
  await sleep(200);
  return page.evaluate(() => window.seen);
}

/** Calls `use` in a browser of its own, with the page's `call`, and a function for the bytes that have been added since. */
async function withMemory(files, use) {
  const [browser, server] = await Promise.all([launchChromium([], { networkEnabled: false }), serveProject({ files })]);
  try {
    const page = await openPage(browser, server);
    const call = (...args) => page.call(PAGE_MODULE, ...args);
    await call('scrollThrough', 'img', urlOf('thumbnail'), 1);
    await sleep(5000);
    const memory = await watchMemory(browser);
    const before = memory.now();
    const added = async () => {
      await sleep(2000);
      await (await page.createCDPSession()).send('HeapProfiler.collectGarbage');
      await sleep(2000);
      return { now: memory.now() - before, peak: memory.peak() - before };
    };
    return await use(call, added).finally(memory.stop);
  } finally {
    await browser.close();
    server.close();
  }
}

/** Only Chromium can be throttled, and only Linux tells the memory of processes. */
const inChromiumOnLinux = (part) => (context) =>
  context.browser === 'chromium' && process.platform === 'linux' ? part(context) : [];

/** What a whole page costs. */
export default photoSuite('On a page', PAGE_MODULE, {
  hero: inChromiumOnLinux(async ({ inNewPage, files, runs }) => {
    files.set('/zipped.js', gzipSync(readFileSync(join(ROOT, 'dist/picture-filter.min.js'))));
    const names = Object.keys(HEROES);
    names.forEach((name, at) =>
      files.set(`/hero-${at}`, `<!doctype html><link rel="icon" href="data:,">${HEROES[name]}<p>Text`),
    );
    const server = await serveProject({ files });
    const encodingFor = (path) => path === '/zipped.js' && { 'Content-Encoding': 'gzip' };
    const gate = await startGate(server.origin, (path) => ({ 'Cache-Control': 'max-age=600', ...encodingFor(path) }));
    const visits = names.map(() => []);
    for (let run = 0; run < runs; run++) {
      for (const at of names.keys())
        visits[at].push(await inNewPage((_, page) => visitHero(page, `${gate.origin}/hero-${at}`)));
    }
    for (const { close } of [gate, server]) close();

    const middle = (own, name) =>
      own.every((visit) => visit[name] !== undefined) ? median(own.map((visit) => visit[name])) : undefined;
    const plain = middle(visits[0], 'painted');
    const rows = visits.map((own, at) => {
      const [painted, filtered, shift] = ['painted', 'filtered', 'shift'].map((name) => middle(own, name));
      const ratio = `${((painted ?? filtered) / plain).toFixed(2)}×`;
      return [names[at], painted ? figure(painted) : 'none', filtered ? figure(filtered) : '', ratio, shift];
    });
    return [
      `A JPEG of 1600×900 and ${Math.round(files.get(urlOf('hero')).length / 1000)} kB under \`progressive-blur(16)\`, at 1.6 Mbit/s and ` +
        `150 ms, with the script gzipped, in ms from the navigation (medians of ${runs}, taken in turn).`,
      table(['page', 'Largest Contentful Paint', 'the result', 'first seen ÷ `<img>`', 'layout shift'], rows),
    ];
  }),

  photographs: inChromiumOnLinux(async ({ files }) => {
    const rows = [];
    for (const [name, tag, properties] of [
      ['`<img>`', 'img', {}],
      ['`<img>`, with `decode()`', 'img', { decodes: true }],
      ['at `natural`', 'picture-filter', {}],
      ['at `natural`, lazy', 'picture-filter', { loading: 'lazy' }],
      ['at `display`', 'picture-filter', { resolution: 'display' }],
    ]) {
      const [twenty, forty] = await withMemory(files, async (call, added) => {
        const addTwenty = () => call('scrollThrough', tag, urlOf('phone'), 20, properties).then(added);
        return [await addTwenty(), await addTwenty()];
      });
      rows.push([
        name,
        ...[twenty.now, forty.now].map(megabytes),
        figure((forty.now - twenty.now) / 20e6),
        megabytes(forty.peak),
      ]);
    }
    return [
      "The MB that JPEGs of 12 megapixels add to all the browser's processes, as thumbnails of 300 px under " +
        '`gaussian-blur(4)`, four seconds after they have been scrolled through (one run).',
      table(['thumbnails', '20', '40', 'each further one', 'peak'], rows),
    ];
  }),

  mounts: inChromiumOnLinux(({ files }) =>
    withMemory(files, async (call, added) => {
      const first = await call('mountStream', 100).then(added);
      const { ms, plays } = await call('mountStream', 900);
      const { now } = await added();
      return [
        `One live stream of 640×360, shown and removed 1,000 times: each time takes ${figure(ms)} ms. The browser holds ` +
          `${megabytes(first.now)} MB more after 100 times and ${megabytes(now)} MB after all, and a \`<video>\` then ${plays ? 'still plays' : 'does not play'}.`,
      ];
    }),
  ),
});
