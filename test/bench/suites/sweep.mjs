import { figure, table } from '../markdown.js';
import { SHAPES, SWEEP_JOBS } from '../sweep-jobs.js';

const PAGE = '/test/bench/pages/sweep.js';
const MOST_RUNS = 3;

/** Shows any effect that costs far more on one shape than on another, or grows faster than the picture. */
export default async function sweep({ openPage, options }) {
  const page = await openPage();
  const runs = Math.min(options.runs, MOST_RUNS);
  const sizes = Object.values(SHAPES).flat();
  const rows = [];
  for (const { name, effect } of SWEEP_JOBS.filter((job) => options.wants(job.name))) {
    console.error(`Timing ${name}`);
    const times = await page.call(PAGE, 'runSizes', effect, sizes, runs);
    const [square, largeSquare, tall, largeTall, wide, largeWide] = times;
    const growth = Math.max(largeSquare / square, largeTall / tall, largeWide / wide);
    rows.push([name, ...times.map(figure), `${figure(growth)}×`, `${figure(largeTall / largeWide)}×`]);
  }
  await page.close();
  return [
    '## Largest values',
    `\`applyEffect\` on one thread, on translucent noise, in ms (medians of ${runs}). Each shape has a size, and ten times its pixels.`,
    table(['effect', ...sizes.map((size) => size.join('×')), 'most growth', 'tall ÷ wide'], rows),
  ].join('\n\n');
}
