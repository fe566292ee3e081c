import { applyEffect, Picture } from '../../../dist/picture-filter.min.js';
import { sleep } from '../../support/waiting.js';
import { race, time } from '../timing.js';
import { resizers, savers, turners } from './editing-peers.js';
import { append, clear, nextFrame } from './stage.js';

const SHOWN_WIDTH = 600;
const DRAG_STEPS = 180;

const download = async (src) => (await fetch(src)).blob();

/** A new File, so that nothing is shared with an earlier job. */
const fileOf = (blob) => new File([blob], 'photograph.jpg', { type: 'image/jpeg' });

const show = (blob, properties) =>
  append('picture-filter', { srcObject: fileOf(blob), width: SHOWN_WIDTH, ...properties });

async function pixelsOf(src) {
  const bitmap = await createImageBitmap(await download(src));
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d', { willReadFrequently: true });
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, context.canvas.width, context.canvas.height);
}

async function withPicture(file, use) {
  const picture = new Picture(file);
  try {
    return await use(picture);
  } finally {
    picture.dispose();
  }
}

/** A contender that writes into a kept buffer, with the size of its result. */
function applying(source, effect) {
  const { data: into, width, height } = applyEffect(source, effect);
  return { name: effect, width, height, run: () => applyEffect(source, effect, { into }) };
}

const asPeers = (ways) => Object.entries(ways).map(([name, run]) => ({ name, run, isPeer: true }));

/** Each contender's `name`, `ms` and `runs`. */
async function timesOf(contenders, runs) {
  return (await race(contenders, runs)).map(({ name, ms, runs }) => ({ name, ms, runs }));
}

/** The times of a reduction, and then of its peers. */
export async function raceResize(src, effect, runs, withPeers) {
  const source = await pixelsOf(src);
  const ours = applying(source, effect);
  return timesOf([ours, ...asPeers(withPeers ? await resizers(source, ours) : {})], runs);
}

/** The times of the effects, and then of a peer's turn. */
export async function raceTurn(src, effects, degrees, runs, withPeers) {
  const source = await pixelsOf(src);
  const peers = asPeers(withPeers ? await turners(source, degrees) : {});
  return timesOf([...effects.map((effect) => applying(source, effect)), ...peers], runs);
}

/** The time of a plain copy, and then those of the effects. */
export async function raceCopy(src, effects, runs) {
  const source = await pixelsOf(src);
  const into = new Uint8ClampedArray(source.data.length);
  const copy = { name: 'copy', run: () => into.set(source.data) };
  return timesOf([copy, ...effects.map((effect) => applying(source, effect))], runs);
}

/** The times from a File to a smaller file, by `Picture` and then by its peers, each with the file's `bytes`. */
export async function raceSave(src, options, runs, withPeers) {
  const blob = await download(src);
  const ways = {
    'picture-filter': (file) => withPicture(file, (picture) => picture.toBlob(options)),
    ...(withPeers && (await savers(options))),
  };
  const saved = {};
  const contenders = Object.entries(ways).map(([name, save], index) => ({
    name,
    isPeer: index > 0,
    run: async () => (saved[name] = await save(fileOf(blob))),
  }));
  const results = await timesOf(contenders, runs);
  for (const [name, file] of Object.entries(saved)) {
    const { width, height } = await createImageBitmap(file);
    if (file.type !== options.type || Math.max(width, height) !== options.maxSide)
      throw new Error(`${name} made ${file.type} of ${width}×${height}, which is another job.`);
  }
  return results.map((result) => ({ ...result, bytes: saved[result.name].size }));
}

/** Moves the angle in each frame. Gives the changes and results a second, and the ms from the last change to its result. */
async function drag(element) {
  const { prototype } = CanvasRenderingContext2D;
  const { putImageData } = prototype;
  let shown = 0;
  prototype.putImageData = function (...parameters) {
    shown++;
    putImageData.apply(this, parameters);
  };
  const ms = await time(async () => {
    for (let step = 1; step <= DRAG_STEPS; step++) await nextFrame().then(() => (element.angle = 1 + step / 20));
  });
  prototype.putImageData = putImageData;
  return [(1000 * DRAG_STEPS) / ms, (1000 * shown) / ms, await time(() => element.decode())];
}

/** The figures of a drag, in an element at `display`. */
export async function dragAngle(src, effect) {
  const element = show(await download(src), { effect, angle: 1, resolution: 'display' });
  await element.decode();
  await sleep(300);
  const result = await drag(element);
  await clear();
  return result;
}

/** Shows a job's effect, and then saves or drags if the job says so. */
async function inElement(blob, resolution, { effect, save, isDrag }) {
  const element = show(blob, { effect, resolution, ...(isDrag && { angle: 1 }) });
  await element.decode();
  if (save) await element.toBlob(save);
  if (isDrag) await drag(element);
  await nextFrame();
  await clear();
}

function inPicture(blob, { effect, save }) {
  return withPicture(fileOf(blob), async (picture) => {
    if (effect !== 'none') await picture.apply(effect);
    if (save) await picture.toBlob(save);
  });
}

/** The ms of each task over 50 ms, while a job runs through `Picture`, or through the element at a resolution. */
export async function longTasks(src, way, job) {
  const blob = await download(src);
  const entries = [];
  const observer = new PerformanceObserver((list) => entries.push(...list.getEntries()));
  observer.observe({ type: 'longtask' });
  await time(() => (way === 'Picture' ? inPicture(blob, job) : inElement(blob, way, job)));
  // A task is reported only when it has ended.
  await nextFrame();
  entries.push(...observer.takeRecords());
  observer.disconnect();
  return entries.map(({ duration }) => duration);
}

let opened;

/** Makes what `saveOpened` saves: a `Picture`, or an element at a resolution, which then shows its result. */
export async function open(src, way, effect) {
  const blob = await download(src);
  opened = way === 'Picture' ? new Picture(fileOf(blob)) : show(blob, { effect, resolution: way });
  if (way !== 'Picture') await opened.decode().then(nextFrame);
}

export async function saveOpened(options) {
  await opened.toBlob(options);
}

export async function closeOpened() {
  if (opened instanceof Picture) opened.dispose();
  opened = undefined;
  await clear();
}
