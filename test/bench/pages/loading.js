import { sleep } from '../../support/waiting.js';
import { race, time } from '../timing.js';
import { add, append, clear, decodeImage, drawBlurred, fresh } from './stage.js';

const SHOWN_WIDTH = 600;
const SIGMA = 4;

/** The script of a worker that decodes a file and returns its pixels, and does nothing else. */
function bareWorker() {
  self.onmessage = async ({ data: file }) => {
    const bitmap = await createImageBitmap(file);
    const { width, height } = bitmap;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    context.drawImage(bitmap, 0, 0);
    const pixels = context.getImageData(0, 0, width, height);
    self.postMessage(pixels, [pixels.data.buffer]);
  };
}

/** The least that any use of a worker costs a new page. The worker starts while the file downloads. */
async function decodeInBareWorker(src) {
  const download = fetch(fresh(src)).then((reply) => reply.blob());
  const worker = new Worker(URL.createObjectURL(new Blob([`(${bareWorker})()`], { type: 'text/javascript' })));
  worker.postMessage(await download);
  await new Promise((resolve) => (worker.onmessage = resolve));
}

/** Each way to get a picture from its address onto the page. */
const WAYS = {
  element: (src, resolution) =>
    add(src, { effect: `gaussian-blur(${SIGMA})`, resolution, width: SHOWN_WIDTH }).decode(),
  async peer(src, resolution) {
    const image = await decodeImage(src);
    const width = resolution === 'display' ? SHOWN_WIDTH : image.width;
    const height = Math.round((width * image.height) / image.width);
    drawBlurred(append('canvas', { width, height, style: `width: ${SHOWN_WIDTH}px` }), image, SIGMA);
  },
  decode: decodeImage,
};

if (!('filter' in CanvasRenderingContext2D.prototype)) delete WAYS.peer;

export { clear };

/** The median ms of each way, by its name. The page is emptied after each turn. */
export async function load(src, resolution, runs) {
  // A worker that holds no picture ends after a second, so one stays outside the body.
  await document.documentElement.appendChild(add(src, { resolution: 'display', width: 1 })).decode();
  const contenders = Object.entries(WAYS).flatMap(([name, way]) => [
    { name, run: () => way(src, resolution) },
    { run: clear },
  ]);
  const results = await race(contenders, runs);
  return Object.fromEntries(results.filter(({ name }) => name).map(({ name, ms }) => [name, ms]));
}

/** The ms of one way, once. */
export function loadOnce(way, src, resolution) {
  return time(() => WAYS[way](src, resolution));
}

/** As `loadOnce`, on a page that has just opened. 0 for a way that this browser lacks. */
export async function loadFirst(way, src, resolution) {
  // Opening a page keeps the browser busy for a moment.
  await sleep(500);
  if (way === 'bareWorker') return time(() => decodeInBareWorker(src));
  return WAYS[way] ? loadOnce(way, src, resolution) : 0;
}

export async function changeRadiusTwice() {
  for (const sigma of [5, 6])
    await Object.assign(document.body.lastChild, { effect: `gaussian-blur(${sigma})` }).decode();
}
