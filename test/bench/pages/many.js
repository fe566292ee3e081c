import { gif } from '../../support/files.js';
import { sleep } from '../../support/waiting.js';
import { median, time } from '../timing.js';
import { add, append, clear, decodeImage, drawBlurred, fresh, nextFrame } from './stage.js';

const THUMBNAIL = { width: 32, height: 32 };
const PHOTOGRAPH = { width: 240, height: 160 };

const repeat = (count, make) => Array.from({ length: count }, make);

/** The ms until the page has drawn what `work` adds to it. */
async function timeToScreen(work) {
  const ms = await time(() => Promise.resolve(work()).then(nextFrame));
  await clear();
  return ms;
}

/** Elements of 32 px from one file. */
export function thumbnails(file, count) {
  const src = fresh(file);
  const show = () => append('picture-filter', { src, effect: 'blur(2)', ...THUMBNAIL }).decode();
  return timeToScreen(() => Promise.all(repeat(count, show)));
}

/** Canvases of 32 px with 64×64 pixels each, all painted at once. */
export function plainCanvases(count) {
  const pixels = new ImageData(64, 64);
  pixels.data.fill(200);
  const properties = { width: 64, height: 64, style: `width: ${THUMBNAIL.width}px` };
  return timeToScreen(() =>
    repeat(count, () => append('canvas', properties).getContext('2d').putImageData(pixels, 0, 0)),
  );
}

/** Each gives a node of the gallery, and the promise of its picture. */
const GALLERY_WAYS = {
  element(src) {
    const node = add(src, { effect: 'gaussian-blur(4)', resolution: 'display', ...PHOTOGRAPH });
    return { node, done: node.decode() };
  },
  peer(src) {
    const node = append('canvas', PHOTOGRAPH);
    return { node, done: decodeImage(src).then((image) => drawBlurred(node, image, 4)) };
  },
};

/** A gallery that is scrolled to its middle. Gives the ms to the last picture in view, and to the last of all. */
export async function gallery(way, src, count) {
  const start = performance.now();
  const items = repeat(count, () => GALLERY_WAYS[way](src));
  items[count >> 1].node.scrollIntoView();
  const isInView = items
    .map(({ node }) => node.getBoundingClientRect())
    .map(({ top, bottom }) => bottom > 0 && top < innerHeight);
  const times = await Promise.all(items.map(({ done }) => done.then(() => performance.now() - start)));
  await nextFrame();
  const all = performance.now() - start;
  await clear();
  return { inView: Math.max(...times.filter((_, index) => isInView[index])), all };
}

/** Plays GIFs of 400×400 with 50 ms frames. Gives the ms until all show, and the median ms of a still that is added then. */
export async function besideAnimations(still, count, runs) {
  const file = gif(
    400,
    400,
    [
      [200, 0, 0],
      [0, 200, 0],
      [0, 0, 200],
    ],
    [50, 50, 50],
    0,
  );
  const play = () => append('picture-filter', { srcObject: file.slice(), effect: 'blur(2)', width: 60 }).decode();
  const animations = await time(() => Promise.all(repeat(count, play)));
  const stills = [];
  for (let run = 0; run < runs; run++) {
    await sleep(200);
    stills.push(await time(() => add(still, { effect: 'blur(2)', width: 30 }).decode()));
  }
  await clear();
  return { animations, still: median(stills) };
}
