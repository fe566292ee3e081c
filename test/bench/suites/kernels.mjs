import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../../../tools/root.mjs';
import { speedChart } from '../chart.js';
import { JOBS, LISTS, RADII, SCALING, SIDE } from '../kernel-jobs.js';
import { figure, table } from '../markdown.js';
import { findNativeOpenCv } from '../native-opencv.mjs';
import { versionsOf } from '../peer-versions.mjs';

const PEERS = ['@silvia-odwyer/photon', '@techstark/opencv-js', 'glur', 'stackblur-canvas', 'wasm-vips'];
const PAGE_MODULE = '/test/bench/pages/kernels.js';
const SCALING_RUNS = 3;

const cell = (result) => (result ? `${figure(result.ms)}${result.runs === 1 ? '*' : ''} (${result.error})` : '');

function summarise(job, results) {
  const named = Object.fromEntries(results.map((result) => [result.name, result]));
  const peers = results.filter(({ isPeer }) => isPeer);
  const [fastest] = [...peers].sort((a, b) => a.ms - b.ms);
  return { ...job, named, peers, ms: named['picture-filter'].ms, peerName: fastest?.name, peerMs: fastest?.ms };
}

function ownTable(rows, runs) {
  return [
    `\`applyEffect\` on one thread, ${SIDE}×${SIDE} RGBA noise over a chequerboard, pixels in to pixels out with the copies counted. ` +
      `Times are medians of ${runs} runs in ms, taken in turn; all keep their buffers between runs where their API allows. ` +
      'In brackets is the largest error in levels against the float64 reference, on a square in the middle that spans four fields.',
    table(
      ['job', 'opaque', 'opaque ÷ a plain copy', 'translucent', 'a logo', '`light="linear"`'],
      rows.map(({ name, named, ms }) => [
        name,
        cell(named['picture-filter']),
        `${figure(ms / named.copy.ms)}×`,
        ...[named.translucent, named.logo, named.linear].map((other) => `${cell(other)}, ${figure(other.ms / ms)}×`),
      ]),
    ),
  ];
}

function peerTable(rows) {
  const names = [...new Set(rows.flatMap(({ peers }) => peers.map(({ name }) => name)))];
  return [
    table(
      ['job', 'picture-filter', ...names, 'against the fastest'],
      rows.map(({ name, named, ms, peerMs }) => [
        name,
        ...['picture-filter', ...names].map((contender) => cell(named[contender])),
        `**${figure(peerMs / ms)}×**`,
      ]),
    ),
    'An empty cell is a job that the peer does not offer, and * marks a single run. ' +
      'StackBlur has no box, so it gets the radius of equal variance. wasm-vips has one thread in a browser, and runs with integer precision and its default cut-off for the Gaussian. The npm build of OpenCV.js has no SIMD, ' +
      `and \`ctx.filter\` runs in software. Versions: ${versionsOf(PEERS)}.`,
  ];
}

function nativeTable(rows, version) {
  return [
    `Native OpenCV ${version} on one thread, with the processor's widest vectors and no copies, timed in a process of its own after each job:`,
    table(
      ['job', 'picture-filter', 'native OpenCV', 'against it'],
      rows.map(({ name, named, ms, native }) => [
        name,
        cell(named['picture-filter']),
        cell(native),
        `${figure(native.ms / ms)}×`,
      ]),
    ),
  ];
}

function listTable(lists) {
  return [
    'Lists of effects on the opaque picture, in ms:',
    table(
      ['list', 'as one list', '÷ the first', 'a call for each effect'],
      lists.map(({ effects, ms, oneByOneMs }) => [
        `\`${effects.join(' ')}\``,
        figure(ms),
        `${figure(ms / lists[0].ms)}×`,
        figure(oneByOneMs),
      ]),
    ),
  ];
}

/** `applyEffect` against other libraries, lists against single effects, and each effect against its radius. */
export default async function kernels({ openPage, options }) {
  const page = await openPage();
  const openCv = options.peers ? findNativeOpenCv() : undefined;
  const rows = [];
  for (const job of JOBS.filter(({ name }) => options.wants(name))) {
    console.error(`Timing ${job.name}`);
    const results = await page.call(PAGE_MODULE, 'runJob', job, options.runs, options.peers);
    rows.push({ ...summarise(job, results), native: openCv?.run(job.step, options.runs) });
  }
  const lists = options.wants('lists') ? await page.call(PAGE_MODULE, 'runLists', LISTS, options.runs) : [];
  const scaling = [];
  for (const effect of SCALING.filter(options.wants)) {
    console.error(`Timing ${effect}`);
    const times = await page.call(PAGE_MODULE, 'runScaling', effect, Math.min(options.runs, SCALING_RUNS));
    scaling.push([effect, ...times.map(figure)]);
  }
  await page.close();

  const parts = ['## Kernels'];
  if (rows.length) parts.push(...ownTable(rows, options.runs));
  if (rows.length && options.peers) parts.push(...peerTable(rows));
  if (rows.length && openCv) parts.push(...nativeTable(rows, openCv.version));
  if (lists.length) parts.push(...listTable(lists));
  if (scaling.length)
    parts.push(
      'Time in ms by radius, on the opaque picture:',
      table(['effect', ...RADII.map((radius) => `r = ${radius}`)], scaling),
    );
  if (rows.length && options.peers && options.chart) {
    await mkdir(join(ROOT, 'docs/images'), { recursive: true });
    await writeFile(
      join(ROOT, 'docs/images/speed.svg'),
      speedChart(`Milliseconds for ${SIDE}×${SIDE} pixels, beside the fastest other library`, rows),
    );
  }
  return parts.join('\n\n');
}
