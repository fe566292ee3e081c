import { figure, table } from '../markdown.js';
import { photoSuite, times, urlOf } from '../photo-suite.mjs';

const FEW_RUNS = 3;

/** Each part resolves to paragraphs of Markdown. `call` runs a function of the page's module. */
const PARTS = {
  async radius({ call, runs }) {
    const rows = [];
    for (const radius of [2, 10, 50]) {
      const [ours, theirs] = await call('changeRadius', urlOf('medium'), radius, runs);
      rows.push([`σ ${radius}`, figure(ours), figure(theirs), times(theirs / ours)]);
    }
    return [
      `From a new \`radius\` to the pixels on the canvas, for \`gaussian-blur\` on 3.4 megapixels, in ms (medians of ${runs}).`,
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
      `Heavy effects on that picture, in ms (medians of ${runs}).`,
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
      'A JPEG under `gaussian-blur(10)`, in ms (medians of 5 loads).',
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
};

const eachInNewPage = Object.entries(PARTS).map(([name, part]) => [
  name,
  ({ inNewPage, runs }) => inNewPage((call) => part({ call, runs })),
]);

/** What a visitor feels when an effect changes. */
export default photoSuite('Changing the effect', '/test/bench/pages/element.js', Object.fromEntries(eachInNewPage));
