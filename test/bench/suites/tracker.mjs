import { figure, table } from '../markdown.js';

const PAGE_MODULE = '/test/bench/pages/tracker.js';
const COUNTS = [500, 5000];
const MOST_RUNS = 3;

const JOBS = [
  { name: 'files under one id', loads: true, ownIds: false },
  { name: 'files with an id each', loads: true, ownIds: true },
  { name: 'one loaded picture under an id each', loads: false, ownIds: true },
];

/** What a `MediaTracker` costs against the number of its entries. */
export default async function tracker({ openPage, options }) {
  const page = await openPage();
  const runs = Math.min(options.runs, MOST_RUNS);
  const rows = [];
  for (const job of JOBS.filter(({ name }) => options.wants(name))) {
    console.error(`Timing ${job.name}`);
    const [few, many] = await page.call(PAGE_MODULE, 'run', job, COUNTS, runs);
    rows.push([job.name, figure(few), figure(many), `${figure(many / few)}×`]);
  }
  await page.close();
  return [
    '## MediaTracker',
    'Adding the entries, waiting for all with a `progress` listener that asks for the status, and removing each. ' +
      `A file is an 8×8 PNG in a Blob of its own. Times are medians of ${runs} runs in ms, taken in turn. Ten times the entries should cost ten times as much.`,
    table(['entries', ...COUNTS, 'ratio'], rows),
  ].join('\n\n');
}
