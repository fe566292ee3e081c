import { setTimeout as sleep } from 'node:timers/promises';
import { figure, table } from '../markdown.js';
import { watchMemory } from '../memory.mjs';
import { photoSuite, PHOTOS, urlOf } from '../photo-suite.mjs';
import { median } from '../timing.js';

const JOBS = [
  ['phone', 'display'],
  ['screen', 'display'],
  ['phone', 'natural'],
  ['small', 'natural'],
];
const LARGE_BYTES = 4 * PHOTOS.large[0] * PHOTOS.large[1];

/** These ratios lie near 1, so they get a further decimal. */
const ratio = (value) => `${value.toFixed(2)}×`;

function nameOf(photo, resolution, files) {
  return `${PHOTOS[photo].join('×')}, ${Math.round(files.get(urlOf(photo)).length / 1000)} kB, at \`${resolution}\``;
}

/** The cells for the element and its peer. Without `ctx.filter` there is no peer. */
function compare({ element, peer }) {
  return [figure(element), ...(peer ? [figure(peer), `**${ratio(peer / element)}**`] : ['', ''])];
}

/** The most memory that a picture adds, and what remains of it, in multiples of its RGBA bytes. */
async function memoryAt(resolution, call, page) {
  await call('loadOnce', 'element', urlOf('small'), resolution);
  await call('clear');
  await sleep(5000);
  const memory = await watchMemory(page.browser());
  const before = memory.now();
  await call('loadOnce', 'element', urlOf('large'), resolution);
  await sleep(1000);
  const loaded = memory.peak();
  await call('changeRadiusTwice');
  memory.stop();
  await call('clear');
  await sleep(3000);
  await (await page.createCDPSession()).send('HeapProfiler.collectGarbage');
  await sleep(3000);
  return [loaded, memory.peak(), memory.now()].map((bytes) => ratio(Math.max(0, bytes - before) / LARGE_BYTES));
}

/** What a visitor waits for when there is one picture. */
export default photoSuite('From `src` to the picture', '/test/bench/pages/loading.js', {
  async warm({ inNewPage, files, runs }) {
    const rows = [];
    for (const [photo, resolution] of JOBS) {
      const ms = await inNewPage((call) => call('load', urlOf(photo), resolution, runs));
      rows.push([nameOf(photo, resolution, files), ...compare(ms), figure(ms.decode)]);
    }
    return [
      `A JPEG under \`gaussian-blur(4)\`, shown 600 px wide, in ms (medians of ${runs}, taken in turn).`,
      table(['picture', 'picture-filter', '`ctx.filter`', 'ratio', '`img.decode()` alone'], rows),
    ];
  },

  async cold({ inNewPage, files, runs }) {
    const rows = [];
    for (const [photo, resolution] of [JOBS[0], JOBS.at(-1)]) {
      const once = (way) => inNewPage((call) => call('loadFirst', way, urlOf(photo), resolution));
      const times = { element: [], peer: [], bareWorker: [] };
      for (let run = 0; run < runs; run++) {
        for (const way of Object.keys(times)) times[way].push(await once(way));
      }
      const [element, peer, bare] = Object.values(times).map(median);
      const besideBare = [figure(bare), `**${ratio(element / bare)}**`];
      rows.push([nameOf(photo, resolution, files), ...compare({ element, peer }), ...besideBare]);
    }
    return [
      `The first picture of a new page, which has to start a worker (medians of ${runs} pages). ` +
        'The bare worker only decodes the file at its own size and returns the pixels.',
      table(['picture', 'picture-filter', '`ctx.filter`', 'ratio', 'bare worker', 'picture-filter ÷ bare'], rows),
    ];
  },

  async memory({ inNewPage, browser }) {
    if (process.platform !== 'linux' || browser !== 'chromium') return [];
    const rows = [];
    for (const resolution of ['natural', 'display']) {
      rows.push([`\`${resolution}\``, ...(await inNewPage((call, page) => memoryAt(resolution, call, page)))]);
    }
    return [
      "The peak memory that 24 megapixels add to all the browser's processes, in multiples of their RGBA bytes.",
      table(['resolution', 'loaded', 'after two changes of `radius`', 'removed and collected'], rows),
    ];
  },
});
