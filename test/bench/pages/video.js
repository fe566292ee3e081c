// Playing a clip under a blur: as an element, and as a page would without it.
import { sleep } from '../../support/waiting.js';
import { append, clear } from './stage.js';

const [SIGMA, RATE, BITS, SHOWN_WIDTH, MASK_SIDE] = [8, 30, 10, 640, 256];

/** The number of the frame that the video last presented. */
let presented;

const stripes = new OffscreenCanvas(BITS, 1).getContext('2d', { willReadFrequently: true });

/** A frame carries its number in wide stripes along its top, which a blur leaves readable. */
function paintedNumber() {
  const canvas = (document.querySelector('picture-filter')?.shadowRoot ?? document).querySelector('canvas');
  stripes.drawImage(canvas, 0, 0, canvas.width, 1, 0, 0, BITS, 1);
  const { data } = stripes.getImageData(0, 0, BITS, 1);
  return Array.from({ length: BITS }, (_, bit) => (data[4 * bit] > 127) << bit).reduce((sum, value) => sum + value);
}

function onEachFrame(video, listener) {
  video.requestVideoFrameCallback((_, { mediaTime }) => {
    onEachFrame(video, listener);
    listener(Math.round(mediaTime * RATE));
  });
}

/** A disc that moves, as a segmentation model's outline of a person does. */
function createMasks() {
  return Array.from({ length: RATE }, (_, frame) => {
    const context = new OffscreenCanvas(MASK_SIDE, MASK_SIDE).getContext('2d');
    context.rect(0, 0, MASK_SIDE, MASK_SIDE);
    context.arc(100 + 2 * frame, 170, 70, 0, 2 * Math.PI);
    context.fill('evenodd');
    return context.getImageData(0, 0, MASK_SIDE, MASK_SIDE);
  });
}

function addElement(video, properties) {
  const element = append('picture-filter', { effect: `gaussian-blur(${SIGMA})`, width: SHOWN_WIDTH, ...properties });
  element.append(video);
  return element;
}

const CONTENDERS = {
  element: (video) => addElement(video),
  display: (video) => addElement(video, { resolution: 'display' }),
  slow: (video) => addElement(video, { effect: 'median(20)' }),
  captured: (video) => (window.captured = addElement(video).captureStream()),
  masked(video) {
    const [element, masks] = [addElement(video), createMasks()];
    onEachFrame(video, (frame) => (element.mask = masks[frame % RATE]));
  },
  peer(video) {
    const canvas = append('canvas', { style: `width: ${SHOWN_WIDTH}px` });
    const context = canvas.getContext('2d');
    if (!('filter' in context)) return false;
    document.body.append(Object.assign(video, { style: `position: fixed; left: 0; width: 9px; opacity: 0` }));
    onEachFrame(video, () => {
      if (canvas.width !== video.videoWidth)
        Object.assign(canvas, { width: video.videoWidth, height: video.videoHeight });
      context.filter = `blur(${SIGMA}px)`;
      context.drawImage(video, 0, 0);
    });
  },
};

/** Starts a contender, and lets it warm up. Resolves to false where this browser cannot run it. */
export async function start(contender, url) {
  await clear();
  const src = URL.createObjectURL(await (await fetch(url)).blob());
  const video = Object.assign(document.createElement('video'), { muted: true, loop: true, src });
  onEachFrame(video, (frame) => (presented = frame));
  if (CONTENDERS[contender](video) === false) return false;
  await video.play();
  await sleep(2000);
  return true;
}

/** Looks at each of the page's frames for a while. Gives the share of the clip's frames seen, and how far behind each was. */
export async function measure(seconds) {
  const behind = [];
  let last = paintedNumber();
  const end = performance.now() + 1000 * seconds;
  while (performance.now() < end) {
    await new Promise(requestAnimationFrame);
    const painted = paintedNumber();
    if (painted !== last) behind.push(presented - painted);
    last = painted;
  }
  return { share: behind.length / (seconds * RATE), behind };
}
