import { expect } from '@open-wc/testing';
import { MediaTracker, Picture, PixelGrabber } from '../../src/picture/index.ts';
import { create, expectSamePixels, servePixels } from '../support/element.js';
import { png } from '../support/files.js';
import { flat } from '../support/pixels.js';
import { drawnPixels } from '../support/screen.js';
import { serve } from '../support/serve.js';
import { until } from '../support/waiting.js';
import { halves, reaches, requestCount, source, watchFetches } from './support.js';

const { LOADING, ABORTED, ERRORED, COMPLETE } = MediaTracker;
const good = () => servePixels(source);
const held = () => servePixels(source, { hold: true });
const sizeOf = (picture) => [picture.getPicture().width, picture.getPicture().height];

let tracker;
let progress;
function begin(options) {
  tracker?.abort();
  tracker = new MediaTracker(options);
  const details = (progress = []);
  tracker.addEventListener('progress', ({ detail }) => details.push(`${detail.loaded}/${detail.total}`));
}
beforeEach(() => begin());

describe('MediaTracker starting', () => {
  it('has the flags of its Java model', () => {
    expect([LOADING, ABORTED, ERRORED, COMPLETE]).to.eql([1, 2, 4, 8]);
    expect(tracker).to.be.instanceOf(EventTarget);
  });

  it('starts nothing until it is asked to', async () => {
    const { url } = await good();
    const fetches = watchFetches();
    const picture = tracker.addImage(url);
    expect([
      tracker.statusAll(),
      tracker.statusID(0),
      tracker.checkAll(),
      tracker.checkID(0),
      tracker.isErrorAny(),
    ]).to.eql([0, 0, false, false, false]);
    tracker.retry();
    tracker.abort();
    await good();
    expect([fetches, tracker.statusAll(), picture.getPicture()]).to.eql([[], 0, null]);
    expect(await tracker.waitForAll()).to.equal(true);
    expect(picture).to.be.instanceOf(Picture);
    expectSamePixels(drawnPixels(picture.getPicture()), source);
    expect([tracker.statusID(0), tracker.checkAll()]).to.eql([COMPLETE, true]);
  });

  const STARTERS = {
    statusAll: [() => tracker.statusAll(true), LOADING, COMPLETE],
    checkAll: [() => tracker.checkAll(true), false, COMPLETE],
    statusID: [() => tracker.statusID(2, true), LOADING, 0],
    checkID: [() => tracker.checkID(2, true), false, 0],
  };
  for (const [name, [start, answer, other]] of Object.entries(STARTERS)) {
    it(`starts what ${name} is asked about, with load`, async () => {
      tracker.addImage(source, 1);
      tracker.addImage(source, 2);
      expect(start()).to.equal(answer);
      await until(() => tracker.statusAll() === COMPLETE);
      expect([tracker.statusID(1), tracker.statusID(2)]).to.eql([other, COMPLETE]);
    });
  }

  it('loads lower ids first, and one id in the order added', async () => {
    begin({ concurrency: 1 });
    const ids = [10, 2, -1, 2, 0, 10];
    const urls = (await Promise.all(ids.map(good))).map(({ url }) => url);
    const fetches = watchFetches();
    ids.forEach((id, index) => tracker.addImage(urls[index], id));
    tracker.statusID(10, true);
    await tracker.waitForAll();
    expect(fetches.map((url) => urls.indexOf(url))).to.eql([2, 4, 1, 3, 0, 5]);
  });

  it('lets a lower id that is asked for later pass those that wait', async () => {
    begin({ concurrency: 1 });
    const [first, waiting, urgent] = await Promise.all([held(), good(), good()]);
    const fetches = watchFetches();
    tracker.addImage(first.url, 5);
    tracker.addImage(waiting.url, 6);
    tracker.checkAll(true);
    await reaches(first);
    expect([tracker.statusID(6), fetches.length]).to.eql([LOADING, 1]);
    tracker.addImage(urgent.url, 1);
    const done = tracker.waitForAll();
    await first.release();
    await done;
    expect(fetches).to.eql([first.url, urgent.url, waiting.url]);
  });

  for (const [concurrency, expected] of [
    [undefined, 6],
    [2, 2],
    [Infinity, 8],
  ]) {
    it(`loads ${expected} of 8 at once with a concurrency of ${concurrency}`, async () => {
      begin({ concurrency });
      const files = await Promise.all(
        Array.from({ length: 8 }, () => servePixels(source, { hold: true, origin: 'other', cors: true })),
      );
      const fetches = watchFetches();
      for (const { url } of files) tracker.addImage(url);
      const done = tracker.waitForAll();
      await reaches(files[0]);
      expect(fetches).to.have.length(expected);
      for (const file of files) await file.release();
      expect(await done).to.equal(true);
    });
  }

  it('scales, and fetches an image under several ids and sizes once', async () => {
    begin({ concurrency: 1 });
    const file = await servePixels(halves(40, 20));
    const pictures = [[0], [1, 10, 30], [1, 20], [2, -1, 40]].map((rest) => tracker.addImage(file.url, ...rest));
    expect(await tracker.waitForAll()).to.equal(true);
    expect(pictures.map(sizeOf)).to.eql([
      [40, 20],
      [10, 30],
      [20, 10],
      [80, 40],
    ]);
    expect(await requestCount(file)).to.equal(1);
  });

  it('returns a Picture that it is given, and a scaled copy for a size', async () => {
    const picture = new Picture(source);
    expect(tracker.addImage(picture)).to.equal(picture);
    const small = tracker.addImage(picture, 1, 4, 3);
    await tracker.waitForAll();
    expect([picture, small].map(sizeOf)).to.eql([
      [13, 9],
      [4, 3],
    ]);
  });

  it('counts a Picture as complete whoever loaded it', async () => {
    const early = new Picture(source);
    await early.load();
    tracker.addImage(early, 0);
    expect(tracker.statusID(0)).to.equal(COMPLETE);
    await tracker.addImage(source, 1).load();
    expect([tracker.statusID(1), tracker.checkAll()]).to.eql([COMPLETE, true]);
  });

  it('refuses impossible ids, sizes, times and concurrency, and stays as it was', () => {
    for (const id of [1.5, NaN, '1', Infinity]) {
      for (const method of ['statusID', 'checkID', 'waitForID', 'isErrorID', 'getErrorsID', 'abort', 'retry']) {
        expect(() => tracker[method](id), method).to.throw(RangeError, /id must be a whole number/);
      }
      expect(() => tracker.addImage(source, id)).to.throw(RangeError, /id must be/);
      expect(() => tracker.removeImage(source, id)).to.throw(RangeError, /id must be/);
    }
    expect(() => tracker.addImage(source, 0, 0, 5)).to.throw(RangeError, /width must be .* not 0/);
    expect(() => tracker.removeImage(source, 0, 5, 2.5)).to.throw(RangeError, /height must be .* not 2.5/);
    expect(tracker.checkAll()).to.equal(true);
    tracker.addImage(source);
    for (const ms of [-1, NaN, '100']) expect(() => tracker.waitForAll(ms)).to.throw(RangeError, /time limit/);
    expect(tracker.statusAll()).to.equal(0);
    for (const concurrency of [0, -1, 1.5, '6'])
      expect(() => new MediaTracker({ concurrency })).to.throw(RangeError, /concurrency/);
  });
});

describe('MediaTracker waiting', () => {
  it('counts an empty group as finished and complete', async () => {
    expect([tracker.checkAll(), tracker.statusAll(true), await tracker.waitForAll(), tracker.getErrorsAny()]).to.eql([
      true,
      0,
      true,
      [],
    ]);
    tracker.addImage(source, 1);
    expect([tracker.checkID(7), tracker.statusID(7), await tracker.waitForID(7), tracker.getErrorsID(7)]).to.eql([
      true,
      0,
      true,
      [],
    ]);
  });

  it('waits for one id while another stalls', async () => {
    tracker.addImage((await servePixels(source, { stallAfter: 60 })).url, 0);
    tracker.addImage((await good()).url, 1);
    tracker.statusAll(true);
    expect(await tracker.waitForID(1)).to.equal(true);
    expect([tracker.checkID(1), tracker.checkID(0), tracker.statusAll()]).to.eql([true, false, LOADING | COMPLETE]);
  });

  it('gives false and 13 for a good, a forbidden and a slow image, and lets the slow one go on', async () => {
    const slow = await held();
    for (const { url } of [await good(), await serve('', { status: 403 }), slow]) tracker.addImage(url);
    expect(await tracker.waitForAll(100)).to.equal(false);
    await until(() => progress.length === 2);
    expect([await tracker.waitForAll(100), tracker.statusAll(), tracker.checkAll()]).to.eql([false, 13, false]);
    const later = tracker.waitForAll();
    await slow.release();
    expect([await later, tracker.statusAll(), tracker.checkAll()]).to.eql([false, ERRORED | COMPLETE, true]);
    expect((await slow.requests()).map(({ state }) => state)).to.eql(['finished']);
  });

  it('has no limit for 0, for nothing, and for a time past the reach of a timer', async () => {
    const file = await held();
    tracker.addImage(file.url, 3);
    const waits = [0, undefined, null, Infinity, 2 ** 32].map((ms) => tracker.waitForID(3, ms));
    expect(await tracker.waitForID(3, 30)).to.equal(false);
    await file.release();
    expect(await Promise.all(waits)).to.eql([true, true, true, true, true]);
  });

  it('takes in an image that is added during a wait', async () => {
    const file = await held();
    tracker.addImage(file.url);
    const done = tracker.waitForAll();
    await reaches(file);
    const late = tracker.addImage(source, 1);
    await until(() => late.getPicture());
    await file.release();
    expect([await done, tracker.checkAll()]).to.eql([true, true]);
  });

  it('fires progress for each image that finishes, before the wait ends', async () => {
    const { url } = await serve('', { status: 404 });
    for (const image of [url, url, source, (await good()).url]) tracker.addImage(image);
    tracker.addImage(source, 1);
    await tracker.waitForID(0);
    expect(progress).to.eql(['1/5', '2/5', '3/5', '4/5']);
  });

  it('lets a progress listener add and remove images', async () => {
    const first = tracker.addImage(source);
    let second;
    const swap = () => {
      tracker.removeImage(first);
      second = tracker.addImage(halves(4, 2));
    };
    tracker.addEventListener('progress', swap, { once: true });
    expect(await tracker.waitForID(0)).to.equal(true);
    expect(sizeOf(second)).to.eql([4, 2]);
  });

  it('sets no timer while it waits without a limit', async () => {
    const file = await held();
    tracker.addImage(file.url);
    const { setTimeout, setInterval, requestAnimationFrame } = globalThis;
    const callers = [];
    const spy =
      (original) =>
      (...parameters) => (callers.push(new Error().stack), original(...parameters));
    Object.assign(globalThis, {
      setTimeout: spy(setTimeout),
      setInterval: spy(setInterval),
      requestAnimationFrame: spy(requestAnimationFrame),
    });
    try {
      const done = tracker.waitForAll();
      await reaches(file);
      await file.release();
      await done;
    } finally {
      Object.assign(globalThis, { setTimeout, setInterval, requestAnimationFrame });
    }
    expect(callers.filter((stack) => stack.includes('/src/picture/'))).to.eql([]);
  });

  it('finishes thousands of entries', async () => {
    const picture = new Picture(flat(1, 1, [0, 0, 0, 255]));
    for (let id = 3000; id > 0; id--) tracker.addImage(id % 2 ? picture : null, id);
    expect([await tracker.waitForAll(), progress.length, progress.at(-1)]).to.eql([false, 3000, '3000/3000']);
    expect(tracker.getErrorsAny()).to.have.length(1500);
  });
});

describe('MediaTracker failures', () => {
  it('lists each failure with its error, and loads the rest behind them', async () => {
    begin({ concurrency: 1 });
    const bad = await Promise.all([
      ...[403, 404, 500].map((status) => serve('', { status })),
      servePixels(source, { breakAfter: 60 }),
      servePixels(source, { origin: 'other' }),
      serve('<html>'),
    ]);
    const pictures = bad.map(({ url }, index) => tracker.addImage(url, index < 3 ? 0 : 1));
    tracker.addImage((await serve('', { redirect: (await good()).url })).url, 2);
    expect([await tracker.waitForAll(), await tracker.waitForID(2), tracker.checkAll()]).to.eql([false, true, true]);
    expect(tracker.getErrorsAny()).to.have.ordered.members(pictures);
    expect(tracker.getErrorsID(0).map(({ error }) => error.status)).to.eql([403, 404, 500]);
    expect(tracker.getErrorsID(1).map(({ error }) => error.code)).to.eql(['network', 'cors', 'decode']);
    expect([tracker.isErrorAny(), tracker.isErrorID(1), tracker.isErrorID(2), tracker.getErrorsID(2)]).to.eql([
      true,
      true,
      false,
      [],
    ]);
  });

  it('lists a Picture that failed under two ids once', async () => {
    const picture = new Picture(null);
    for (const id of [0, 1]) tracker.addImage(picture, id);
    await tracker.waitForAll();
    for (const list of [tracker.getErrorsAny(), tracker.getErrorsID(1)])
      expect(list).to.have.ordered.members([picture]);
  });

  it('starts a failed image again only on retry, and only under that id', async () => {
    const [first, second, fine] = await Promise.all([serve('', { status: 500 }), serve('', { status: 500 }), good()]);
    const picture = tracker.addImage(first.url, 0);
    tracker.addImage(second.url, 1);
    tracker.addImage(fine.url, 0);
    await tracker.waitForAll();
    for (const file of [first, second]) await file.replace(await png(source));
    expect(await tracker.waitForAll()).to.equal(false);
    tracker.retry(0);
    expect([tracker.statusID(0), tracker.statusID(1)]).to.eql([LOADING | COMPLETE, ERRORED]);
    expect([await tracker.waitForID(0), picture.error]).to.eql([true, null]);
    tracker.retry();
    expect([await tracker.waitForAll(), tracker.isErrorAny()]).to.eql([true, false]);
    expect(await Promise.all([first, second, fine].map(requestCount))).to.eql([2, 2, 1]);
  });

  it('aborts what is loading and what waits its turn, until retry', async () => {
    begin({ concurrency: 1 });
    const [running, waiting] = await Promise.all([held(), good()]);
    tracker.addImage(source, 0);
    tracker.addImage(running.url, 1);
    tracker.addImage(waiting.url, 2);
    const done = tracker.waitForAll();
    await reaches(running);
    tracker.abort();
    expect([0, 1, 2].map((id) => tracker.statusID(id, true))).to.eql([COMPLETE, ABORTED, ABORTED]);
    expect([await done, await tracker.waitForAll(), tracker.checkAll(), tracker.isErrorAny()]).to.eql([
      false,
      false,
      true,
      false,
    ]);
    await reaches(running, 'cut');
    expect([progress, await requestCount(waiting)]).to.eql([['1/3', '2/3', '3/3'], 0]);
    await running.release();
    tracker.retry();
    expect(await tracker.waitForAll()).to.equal(true);
  });

  it('aborts one id, and leaves the download that it shares to the others', async () => {
    const file = await held();
    for (const id of [0, 1]) tracker.addImage(file.url, id);
    tracker.statusAll(true);
    await reaches(file);
    tracker.abort(0);
    await file.release();
    expect([await tracker.waitForID(1), tracker.statusID(0), await requestCount(file)]).to.eql([true, ABORTED, 1]);
  });

  it('loads after an abort and a retry in one go', async () => {
    const file = await held();
    tracker.addImage(file.url);
    const done = tracker.waitForAll();
    await reaches(file);
    tracker.abort();
    tracker.retry();
    await file.release();
    expect(await done).to.equal(true);
  });

  it('counts a Picture that its owner stops or disposes as aborted', async () => {
    const file = await held();
    const [stopped, disposed] = [0, 1].map((id) => tracker.addImage(file.url, id));
    disposed.dispose();
    const done = tracker.waitForAll();
    await reaches(file);
    stopped.stop();
    expect([await done, tracker.statusAll()]).to.eql([false, ABORTED]);
  });
});

describe('MediaTracker removing', () => {
  const ENTRIES = [[0], [0, 4, 4], [1], [1, 4, 4], [1, 8, 4]];
  const REMOVALS = [
    [[], []],
    [[1], [0, 1]],
    [
      [1, 4, 4],
      [0, 1, 2, 4],
    ],
    [
      [1, -1, -1],
      [0, 1, 3, 4],
    ],
    [
      [undefined, 4],
      [0, 2, 4],
    ],
    [[2], [0, 1, 2, 3, 4]],
  ];
  for (const [given, left] of REMOVALS) {
    it(`removes the entries that match (${['source', ...given].map(String).join(', ')})`, async () => {
      const { url } = await good();
      const pictures = ENTRIES.map((rest) => tracker.addImage(url, ...rest));
      const other = tracker.addImage(source, 1, 4, 4);
      tracker.removeImage(url, ...given);
      await tracker.waitForAll();
      expect(pictures.flatMap((picture, index) => (picture.getPicture() ? [index] : []))).to.eql(left);
      expect(sizeOf(other)).to.eql([4, 4]);
    });
  }

  it('takes what addImage took, in any spelling, or what it returned', async () => {
    const { url } = await good();
    const picture = new Picture(source);
    const file = await png(source);
    const returned = tracker.addImage(url, 0);
    tracker.addImage(url, 1);
    tracker.removeImage(returned);
    expect([tracker.checkID(0), tracker.checkID(1)]).to.eql([true, false]);
    tracker.addImage(new URL(url));
    tracker.addImage(file);
    tracker.addImage(picture);
    tracker.addImage(picture, 0, 2, 2);
    for (const added of [new URL(url).pathname, file, picture, 'never-added.png']) tracker.removeImage(added);
    expect([tracker.checkAll(), tracker.statusAll(true)]).to.eql([true, 0]);
    await picture.load();
    expect([tracker.statusAll(), progress]).to.eql([0, []]);
  });

  it('stops the download, frees its place, and ends the wait for it', async () => {
    begin({ concurrency: 1 });
    const file = await held();
    tracker.addImage(file.url);
    tracker.addImage(source);
    const done = tracker.waitForAll();
    await reaches(file);
    tracker.removeImage(file.url);
    expect([await done, progress]).to.eql([true, ['0/1', '1/1']]);
    await reaches(file, 'cut');
  });

  it('forgets a failure, and leaves a loaded Picture usable', async () => {
    const pictures = [tracker.addImage(null), tracker.addImage((await good()).url)];
    await tracker.waitForAll();
    for (const picture of pictures) tracker.removeImage(picture);
    expect([tracker.statusAll(), tracker.getErrorsAny()]).to.eql([0, []]);
    expectSamePixels(await pictures[1].getPixels(), source);
  });
});

describe('MediaTracker sharing', () => {
  it('shares a download under way, and a loaded picture, with a Picture, an element and a grabber', async () => {
    const file = await held();
    const useAll = () =>
      Promise.all([
        new Picture(file.url).load(),
        create({ src: file.url }).decode(),
        new PixelGrabber(file.url).grabPixels(),
      ]);
    tracker.addImage(file.url);
    const during = Promise.all([tracker.waitForAll(), useAll()]);
    await reaches(file);
    await file.release();
    await during;
    await useAll();
    expect(await requestCount(file)).to.equal(1);
  });

  it('does not fetch what an element has loaded', async () => {
    const file = await good();
    await create({ src: file.url }).decode();
    tracker.addImage(file.url);
    expect([await tracker.waitForAll(), await requestCount(file)]).to.eql([true, 1]);
  });

  it('holds up no element while its downloads stall', async () => {
    begin({ concurrency: 1 });
    const [stalled, waiting] = await Promise.all([servePixels(source, { stallAfter: 60 }), good()]);
    for (const { url } of [stalled, waiting]) tracker.addImage(url);
    tracker.statusAll(true);
    await reaches(stalled);
    await create({ src: waiting.url }).decode();
    expect(tracker.statusAll()).to.equal(LOADING);
    tracker.abort();
  });
});
