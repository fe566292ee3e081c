import { setTimeout as sleep } from 'node:timers/promises';
import { figure, table } from '../markdown.js';
import { watchMemory } from '../memory.mjs';
import { versionsOf } from '../peer-versions.mjs';
import { photoSuite, PHOTOS, urlOf } from '../photo-suite.mjs';
import { median } from '../timing.js';

const PHOTO = urlOf('phone');
const SIZE = PHOTOS.phone.join('×');
const RGBA_BYTES = 4 * PHOTOS.phone[0] * PHOTOS.phone[1];
const MOST_DRAGS = 3;

const DEGREES = 3;
const RESIZE = 'resize(1600)';
const TURNS = [`rotate(${DEGREES}deg)`, 'perspective(4% 3%; 97% 1%; 99% 98%; 1% 96%)'];
const MOVES = ['rotate(90deg)', 'flip(horizontal)', 'flip(vertical)', 'auto-levels'];
const YARDSTICK = 'gaussian-blur(2)';
const JPEG = { type: 'image/jpeg', quality: 0.8, maxSide: 1600 };

const PLAIN_SAVE = { name: 'saving, with no effect', effect: 'none', save: JPEG };
const UPLOAD = {
  name: 'saving an upload',
  effect: 'pixelate(8%, region: 35% 10% 30% 40%) rotate(3deg, edge: crop) crop(1) auto-levels',
  save: { type: 'image/jpeg', maxSide: 1600, maxBytes: 300_000 },
};
const UPLOAD_NOTE = `The upload is \`${UPLOAD.effect}\`, saved in at most ${UPLOAD.save.maxBytes / 1000} kB.`;
const WAYS = { Picture: '`Picture`', display: 'the element at `display`', natural: 'the element at `natural`' };

const code = (text) => `\`${text}\``;

/** These ratios are held against bounds such as 1.5, so they get a further decimal. */
const ratio = (value) => `${value.toFixed(2)}×`;

/** A slow peer is not repeated. */
const cell = (result, runs) => figure(result.ms) + (result.runs < runs ? ' (one run)' : '');

/** Our results, each beside all the peers'. */
function besidePeers(ours, peers, runs) {
  return table(
    ['job', 'picture-filter', ...peers.flatMap(({ name }) => [name, 'against it'])],
    ours.map(({ name, ms }) => [
      name,
      figure(ms),
      ...peers.flatMap((peer) => [cell(peer, runs), `**${ratio(peer.ms / ms)}**`]),
    ]),
  );
}

const withCodeName = (result) => ({ ...result, name: code(result.name) });
const inTurn = (runs) => `in ms (medians of ${runs}, taken in turn)`;
const peersLine = (peers) => (peers.length ? [`Versions: ${versionsOf(peers.map(({ name }) => name))}.`] : []);

/** The most memory that saving adds, and that all from the File on adds, in multiples of the file's RGBA bytes. */
async function memoryOfSaving(way, { effect, save }, call, page) {
  const session = await page.createCDPSession();
  const settle = async () => {
    await sleep(2000);
    await session.send('HeapProfiler.collectGarbage');
    await sleep(1000);
  };
  // Workers and their code are not the picture's cost.
  await call('open', urlOf('small'), way, effect);
  await call('saveOpened', save);
  await call('closeOpened');
  await settle();

  const watch = async (work) => {
    const memory = await watchMemory(page.browser());
    const before = memory.now();
    await work().finally(memory.stop);
    return { before, peak: Math.max(memory.peak(), memory.now()) };
  };
  const opening = await watch(() => call('open', PHOTO, way, effect).then(settle));
  const saving = await watch(() => call('saveOpened', save));
  const added = [saving.peak - saving.before, Math.max(opening.peak, saving.peak) - opening.before];
  return added.map((bytes) => ratio(Math.max(0, bytes) / RGBA_BYTES));
}

/** From a phone's photograph to the file that is sent. */
export default photoSuite('Editing and saving', '/test/bench/pages/editing.js', {
  async resize({ inNewPage, runs, peers }) {
    const [ours, ...theirs] = await inNewPage((call) => call('raceResize', PHOTO, RESIZE, runs, peers));
    return [
      `A photograph of ${SIZE} reduced with Lanczos 3 by \`applyEffect\`, ${inTurn(runs)}. Every contender has one thread.`,
      besidePeers([withCodeName(ours)], theirs, runs),
      ...peersLine(theirs),
    ];
  },

  async 'rotate, perspective'({ inNewPage, runs, peers }) {
    const results = await inNewPage((call) => call('raceTurn', PHOTO, TURNS, DEGREES, runs, peers));
    return [
      `Cubic sampling of ${SIZE} on one thread, ${inTurn(runs)}. The peer's job in both rows is a bicubic turn of ${DEGREES}°.`,
      besidePeers(results.slice(0, TURNS.length).map(withCodeName), results.slice(TURNS.length), runs),
    ];
  },

  async 'quarter, flip, auto-levels'({ inNewPage, runs }) {
    const [copy, blur, ...ours] = await inNewPage((call) => call('raceCopy', PHOTO, [YARDSTICK, ...MOVES], runs));
    return [
      `Effects that only move or map the pixels of ${SIZE}, on one thread, ${inTurn(runs)}. ` +
        `${code(YARDSTICK)} takes ${figure(blur.ms)}, and a plain copy into a kept buffer ${figure(copy.ms)}.`,
      table(
        ['job', 'ms', `÷ ${code(YARDSTICK)}`, '÷ a copy'],
        ours.map(({ name, ms }) => [code(name), figure(ms), ratio(ms / blur.ms), ratio(ms / copy.ms)]),
      ),
    ];
  },

  async save({ inNewPage, files, runs, peers }) {
    const results = await inNewPage((call) => call('raceSave', PHOTO, JPEG, runs, peers));
    const [ours, ...theirs] = results;
    const kB = (bytes) => `${Math.round(bytes / 1000)} kB`;
    return [
      `From a new File of ${SIZE} and ${kB(files.get(PHOTO).length)} to a JPEG of ${JPEG.maxSide} px at quality ${JPEG.quality}, ` +
        `${inTurn(runs)}. Contenders that have workers use them.`,
      besidePeers([{ ...ours, name: '`new Picture(file).toBlob()`' }], theirs, runs),
      `The files: ${results.map(({ name, bytes }) => `${name} ${kB(bytes)}`).join(', ')}.`,
      ...peersLine(theirs),
    ];
  },

  async drag({ inNewPage, runs }) {
    const count = Math.min(runs, MOST_DRAGS);
    const rows = [];
    for (const effect of ['rotate', 'rotate(edge: crop)']) {
      const drags = [];
      await inNewPage(async (call) => {
        while (drags.length < count) drags.push(await call('dragAngle', PHOTO, effect));
      });
      rows.push([code(effect), ...drags[0].map((_, column) => figure(median(drags.map((drag) => drag[column]))))]);
    }
    return [
      `A drag of \`angle\` over ${SIZE} at \`display\`, 600 px wide, with a change in each frame (medians of ${count} drags).`,
      table(['effect', 'changes a second', 'results a second', 'ms after the last change'], rows),
    ];
  },

  async tasks({ inNewPage, browser }) {
    // Only Chromium reports long tasks.
    if (browser !== 'chromium') return [];
    const jobs = [
      ...[RESIZE, ...TURNS, ...MOVES].map((effect) => ({ name: code(effect), effect })),
      PLAIN_SAVE,
      UPLOAD,
      { name: 'a drag of `rotate`', effect: 'rotate', isDrag: true },
    ];
    const rows = jobs.map(({ name }) => [name]);
    for (const way of Object.keys(WAYS)) {
      await inNewPage(async (call) => {
        for (const [row, job] of jobs.entries()) {
          const tasks = job.isDrag && way !== 'display' ? undefined : await call('longTasks', PHOTO, way, job);
          rows[row].push(tasks ? tasks.join(', ') || 'none' : '');
        }
      });
    }
    return [
      `The tasks over 50 ms on the page's thread, in ms, in one run from a File of ${SIZE} to the result. ${UPLOAD_NOTE}`,
      table(['job', ...Object.values(WAYS)], rows),
    ];
  },

  async memory({ inNewPage, browser }) {
    if (process.platform !== 'linux' || browser !== 'chromium') return [];
    const rows = [];
    for (const [way, job] of [
      ['Picture', PLAIN_SAVE],
      ['display', PLAIN_SAVE],
      ['display', UPLOAD],
    ]) {
      const cells = await inNewPage((call, page) => memoryOfSaving(way, job, call, page));
      rows.push([`${job.name}, by ${WAYS[way]}`, ...cells]);
    }
    return [
      `The peak memory that saving ${SIZE} at ${JPEG.maxSide} px adds to all the browser's processes, in multiples of the file's RGBA bytes. ` +
        `The element shows its result before it saves. ${UPLOAD_NOTE}`,
      table(['job', '`toBlob()` alone', 'from the File on'], rows),
    ];
  },
});
