import { figure, table } from '../markdown.js';
import { photoSuite, times, urlOf } from '../photo-suite.mjs';
import { median } from '../timing.js';

const MOST_RUNS = 5;

/** Runs `measure`, which gives named figures, a few times. Gives the median of each, and the number of `runs`. */
async function medians(wantedRuns, measure) {
  const results = [];
  while (results.length < Math.min(wantedRuns, MOST_RUNS)) results.push(await measure());
  const entries = Object.keys(results[0]).map((name) => [name, median(results.map((result) => result[name]))]);
  return { ...Object.fromEntries(entries), runs: results.length };
}

/** What a visitor waits for when there are many pictures. */
export default photoSuite('Many pictures', '/test/bench/pages/many.js', {
  thumbnails: ({ inNewPage, runs }) =>
    inNewPage(async (call) => {
      const ms = await medians(runs, async () => ({
        few: await call('thumbnails', urlOf('thumbnail'), 100),
        fewPlain: await call('plainCanvases', 100),
        many: await call('thumbnails', urlOf('thumbnail'), 1000),
        manyPlain: await call('plainCanvases', 1000),
      }));
      const row = (count, ours, plain) => [count, figure(ours), figure(plain), times(ours / plain)];
      return [
        `Thumbnails of 32 px from one 64×64 file under \`blur(2)\`, until the page has drawn them all, in ms (medians of ${ms.runs}).`,
        table(
          ['thumbnails', 'picture-filter', 'plain canvases, painted at once', 'ratio'],
          [row('100', ms.few, ms.fewPlain), row('1,000', ms.many, ms.manyPlain)],
        ),
      ];
    }),

  gallery: ({ inNewPage, runs }) =>
    inNewPage(async (call) => {
      const ms = await medians(runs, async () => {
        const ours = await call('gallery', 'element', urlOf('small'), 200);
        const theirs = await call('gallery', 'peer', urlOf('small'), 200);
        return { inView: ours.inView, all: ours.all, peerInView: theirs.inView, peerAll: theirs.all };
      });
      return [
        `A gallery of 200 JPEGs of 600×400 under \`gaussian-blur(4)\`, shown at 240×160 and scrolled to its middle, in ms (medians of ${ms.runs}).`,
        table(
          ['until', 'picture-filter at `display`', '`ctx.filter`'],
          [
            ['those in view show', figure(ms.inView), figure(ms.peerInView)],
            ['all are done', figure(ms.all), figure(ms.peerAll)],
          ],
        ),
      ];
    }),

  animations: ({ inNewPage, runs }) =>
    inNewPage(async (call) => {
      const { animations, still } = await call('besideAnimations', urlOf('small'), 50, runs);
      return [
        `Fifty GIFs of 400×400 with 50 ms frames all show after ${figure(animations)} ms. A 600×400 JPEG that is added ` +
          `while they play shows after ${figure(still)} ms (median of ${runs}).`,
      ];
    }),
});
