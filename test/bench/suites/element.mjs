import { setTimeout as sleep } from 'node:timers/promises';
import { figure, table } from '../markdown.js';
import { watchMemory } from '../memory.mjs';

const PAGE_MODULE = '/test/bench/pages/element.js';
const PHOTOS = { small: [600, 400], tenth: [1897, 1265], medium: [2268, 1512], large: [6000, 4000] };
const LARGE_BYTES = 4 * PHOTOS.large[0] * PHOTOS.large[1];
const FEW_RUNS = 3;

const urlOf = (name) => `/${name}.jpg`;
const times = (ratio) => `${figure(ratio)}×`;

/** Each part resolves to paragraphs of Markdown. `call` runs a function of the page's module. */
const PARTS = {
  async radius({ call, runs }) {
    const rows = [];
    for (const radius of [2, 10, 50]) {
      const [ours, theirs] = await call('changeRadius', urlOf('medium'), radius, runs);
      rows.push([`σ ${radius}`, figure(ours), figure(theirs), times(theirs / ours)]);
    }
    return [
      `From a new \`radius\` to the pixels on the canvas, for \`gaussian-blur\` on 3.4 megapixels, in ms (medians of ${runs}). The aim is at least 3×.`,
      table(['radius', 'picture-filter', '`ctx.filter`', 'ratio'], rows),
    ];
  },

  async drag({ call }) {
    const rows = [];
    for (const effect of ['gaussian-blur', 'lens-blur'])
      rows.push([effect, ...(await call('drag', urlOf('medium'), effect)).map(figure)]);
    return [
      'A slider dragged over that picture, with 180 changes 16 ms apart:',
      table(['effect', 'results a second', 'ms after the last change'], rows),
    ];
  },

  async workers({ call, runs }) {
    const rows = [];
    for (const [effect, radius] of [
      ['lens-blur', 30],
      ['motion-blur', 100],
      ['median', 10],
    ]) {
      const [one, two] = await call('byWorkers', urlOf('medium'), effect, radius, runs);
      rows.push([`${effect}(${radius})`, figure(one), figure(two), times(one / two)]);
    }
    return [
      `Heavy effects on that picture, in ms (medians of ${runs}). The aim is at least 1.5×.`,
      table(['effect', '1 worker', '2 workers', 'ratio'], rows),
    ];
  },

  async size({ call }) {
    const [tenth, large] = [
      await call('loadAndChange', urlOf('tenth'), 5),
      await call('loadAndChange', urlOf('large'), 5),
    ];
    const row = (name, key) => [name, figure(tenth[key]), figure(large[key]), times(large[key] / tenth[key])];
    return [
      'A JPEG under `gaussian-blur(10)`, in ms (medians of 5 loads). The aim is at most 12×.',
      table(
        ['', '2.4 megapixels', '24 megapixels', 'ratio'],
        [row('from `src` to the result', 'first'), row('a change of `radius`', 'change')],
      ),
      `Tasks over 50 ms on the page's thread in those runs at 24 megapixels: ${large.longTasks.map((ms) => `${ms} ms`).join(', ') || 'none'}.`,
    ];
  },

  async overtaking({ call }) {
    const [alone, beside, after] = (
      await call('besideLargeJob', urlOf('small'), urlOf('large'), 'lens-blur(100)', FEW_RUNS)
    ).map(figure);
    return [
      `A 600×400 JPEG loads and blurs in ${alone} ms alone, in ${beside} ms while all workers run \`lens-blur(100)\` on 24 megapixels, ` +
        `and in ${after} ms just after that job is dropped (medians of ${FEW_RUNS}).`,
    ];
  },

  async gallery({ call }) {
    const { first, lastInView, inView, last } = await call('gallery', urlOf('small'), 200);
    return [
      'A gallery of 200 such JPEGs at `resolution="display"`, scrolled to its middle: ' +
        `the first shows after ${figure(first)} ms, all ${inView} in view after ${figure(lastInView)} ms, and the last after ${figure(last)} ms.`,
    ];
  },

  async memory({ call, page }) {
    if (process.platform !== 'linux') return ['Memory is measured on Linux only.'];
    await call('show', urlOf('small'));
    await call('clear');
    await sleep(5000);
    const memory = await watchMemory(page.browser());
    const before = memory.now();
    await call('show', urlOf('large'));
    await sleep(1000);
    const loaded = memory.peak();
    await call('changeTwice');
    memory.stop();
    await call('clear');
    await sleep(3000);
    await (await page.createCDPSession()).send('HeapProfiler.collectGarbage');
    await sleep(3000);
    const share = (bytes) => times(Math.max(0, bytes - before) / LARGE_BYTES);
    return [
      `Showing 24 megapixels adds ${share(loaded)} their RGBA bytes to the peak memory of all the browser's processes, and ${share(memory.peak())} with ` +
        `two changes of radius. The aim is at most 5×. Once the element is removed and garbage is collected, ${share(memory.now())} remains.`,
    ];
  },
};

/** What a visitor feels, through the element. */
export default async function element({ openPage, files, options }) {
  const maker = await openPage();
  for (const [name, size] of Object.entries(PHOTOS)) {
    files.set(urlOf(name), Buffer.from(await maker.call('/test/bench/pages/photos.js', 'makeJpeg', ...size), 'base64'));
  }
  await maker.close();

  const paragraphs = ['## The element'];
  for (const [name, part] of Object.entries(PARTS).filter(([name]) => options.wants(name))) {
    console.error(`Timing ${name}`);
    const page = await openPage();
    paragraphs.push(...(await part({ page, runs: options.runs, call: (...call) => page.call(PAGE_MODULE, ...call) })));
    await page.close();
  }
  return paragraphs.join('\n\n');
}
