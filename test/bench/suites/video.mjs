import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findOnPath } from '../../../tools/chromium.mjs';
import { CACHE, ROOT } from '../../../tools/root.mjs';
import { figure, table } from '../markdown.js';
import { watchMemory } from '../memory.mjs';
import { median } from '../timing.js';

const PAGE = '/test/bench/pages/video.js';
const [SECONDS, BUSY_SECONDS, MOST_RUNS, MINUTES] = [10, 5, 3, 5];
const ROWS = [
  ['720p', 720, 'element'],
  ['720p, `ctx.filter`', 720, 'peer'],
  ['720p, a new mask for each frame', 720, 'masked'],
  ['720p, with `captureStream()`', 720, 'captured'],
  ['720p, a call: `background-blur(12)`, 256² floats for each frame, and `captureStream()`', 720, 'call'],
  ['720p, `median(20)` three times', 720, 'slow'],
  ['720p, `median(10)` under a mask, on one worker', 720, 'heavyAlone'],
  ['720p, `median(10)` under a mask, on two workers', 720, 'heavyShared'],
  ['1080p', 1080, 'element'],
  ['1080p, `ctx.filter`', 1080, 'peer'],
  ['1080p at `display`', 1080, 'display'],
];

/** Twenty seconds of H.264 that pan over the sample picture, with each frame's number in ten stripes. */
function makeClip(height) {
  const [file, width] = [join(CACHE, `pan-${height}.mp4`), (height * 16) / 9];
  if (existsSync(file)) return readFileSync(file);
  mkdirSync(CACHE, { recursive: true });
  const graph = [
    `[0]scale=${width + 600}:${height},crop=${width}:${height}:n:0,setsar=1[pan]`,
    `color=s=10x2:r=30,format=gray,geq=lum=255*mod(floor(N/pow(2\\,X))\\,2),scale=${width}:80:flags=neighbor[number]`,
    '[pan][number]overlay',
  ];
  const input = ['-loop', '1', '-framerate', '30', '-i', join(ROOT, 'demo/sample.jpg')];
  const output = ['-t', '20', '-c:v', 'libx264', '-preset', 'veryfast', '-pix_fmt', 'yuv420p', file];
  execFileSync('ffmpeg', ['-loglevel', 'error', ...input, '-filter_complex', graph.join(';'), ...output]);
  return readFileSync(file);
}

/** The seconds that the page's thread has spent in tasks. Only Chromium tells. */
async function busySeconds(page) {
  try {
    return (await page.metrics()).TaskDuration;
  } catch {
    return NaN;
  }
}

async function run(page, contender, url) {
  if (!(await page.call(PAGE, 'start', contender, url))) return undefined;
  const result = await page.call(PAGE, 'measure', SECONDS);
  // Looking at each frame keeps the page busy too, so this is measured apart.
  const before = await busySeconds(page);
  await sleep(1000 * BUSY_SECONDS);
  return { ...result, busy: ((await busySeconds(page)) - before) / BUSY_SECONDS };
}

function cellsOf(runs) {
  const percent = (name) => {
    const value = median(runs.map((run) => run[name]));
    return Number.isNaN(value) ? '' : `${figure(100 * value)}%`;
  };
  const behind = runs.flatMap((run) => run.behind);
  return [percent('share'), percent('reported'), median(behind), Math.max(...behind), percent('busy')];
}

async function memoryByMinute(page, url) {
  await page.call(PAGE, 'start', 'masked', url);
  const { now, stop } = await watchMemory(page.browser());
  stop();
  const medians = [];
  while (medians.length < MINUTES) {
    const samples = [];
    while (samples.length < 30) samples.push(await sleep(2000).then(now));
    medians.push(Math.round(median(samples) / 1e6));
  }
  return `All of the browser's memory at 720p with a new mask for each frame, minute by minute: ${medians.join(', ')} MB (medians of 30).`;
}

/** How much of a clip a visitor sees. */
export default async function video({ openPage, files, options }) {
  if (!findOnPath('ffmpeg')) return '## Video\n\nThis suite needs ffmpeg, to make its clips.';
  const inNewPage = async (height, work) => {
    const url = `/clip-${height}.mp4`;
    if (!files.has(url)) files.set(url, makeClip(height));
    const page = await openPage();
    return work(page, url).finally(() => page.close());
  };
  const count = Math.min(options.runs, MOST_RUNS);
  const rows = [];
  for (const [name, height, contender] of ROWS) {
    if (!options.wants(name) || (contender === 'peer' && !options.peers)) continue;
    const runs = [];
    while (runs.length < count) runs.push(await inNewPage(height, (page, url) => run(page, contender, url)));
    if (runs[0]) rows.push([name, ...cellsOf(runs)]);
  }
  const hasMemory = options.wants('memory') && options.browser === 'chromium';
  return [
    '## Video',
    `A clip of 30 frames a second under \`gaussian-blur(8)\`, shown 640 px wide (medians of ${count} runs of ${SECONDS} s).`,
    table(['', 'frames shown', 'frames reported', 'frames behind', 'at most', "page's thread"], rows),
    ...(hasMemory ? [await inNewPage(720, memoryByMinute)] : []),
  ].join('\n\n');
}
