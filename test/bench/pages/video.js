// Playing a clip under a blur: as an element, and as a page would without it.
import { configure } from '../../../dist/picture-filter.min.js';
import { sleep } from '../../support/waiting.js';
import { append, clear } from './stage.js';

const [SIGMA, RATE, BITS, SHOWN_WIDTH, MASK_SIDE] = [8, 30, 10, 640, 256];

/** The number of the frame that was last painted, and of the one that the video last presented. */
let painted;
let presented;
/** How many frames the video has reported. */
let reports = 0;

// Reading the canvas back would take half a core, so each painting is noted instead. What the page paints carries its
// number in wide stripes along its top, which a blur leaves readable. What a worker paints is known by its timestamp.
const { putImageData } = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.putImageData = function (pixels, ...place) {
  const isSet = (bit) => pixels.data[4 * Math.floor(((bit + 0.5) * pixels.width) / BITS)] > 127;
  painted = Array.from({ length: BITS }, (_, bit) => isSet(bit) << bit).reduce((sum, value) => sum + value);
  putImageData.call(this, pixels, ...place);
};

const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (request, transfer) {
  const timestamp = request.task?.output.canvas && request.task.inputs[0].content?.timestamp;
  const onReply = ({ data }) => {
    if (data.id !== request.id || data.type !== 'done') return;
    painted = Math.round((timestamp * RATE) / 1e6);
    this.removeEventListener('message', onReply);
  };
  if (timestamp !== undefined) this.addEventListener('message', onReply);
  postMessage.call(this, request, transfer);
};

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

function addHeavy(video, workers) {
  configure({ workers });
  addElement(video, { effect: 'median(10)', mask: createMasks()[0] });
}

const CONTENDERS = {
  heavyAlone: (video) => addHeavy(video, 1),
  heavyShared: (video) => addHeavy(video, 2),
  element: (video) => addElement(video),
  display: (video) => addElement(video, { resolution: 'display' }),
  slow: (video) => addElement(video, { effect: 'median(20) '.repeat(3) }),
  captured: (video) => (window.captured = addElement(video).captureStream()),
  masked(video) {
    const [element, masks] = [addElement(video), createMasks()];
    onEachFrame(video, (frame) => (element.mask = masks[frame % RATE]));
  },
  call(video) {
    const element = addElement(video, { effect: 'background-blur(12)', maskMode: 'inverse-alpha' });
    const masks = createMasks().map(({ data, width, height }) => ({
      data: Float32Array.from({ length: width * height }, (_, at) => 1 - data[4 * at + 3] / 255),
      width,
      height,
    }));
    window.captured = element.captureStream();
    onEachFrame(video, (frame) => (element.mask = masks[frame % RATE]));
  },
  peer(video) {
    const canvas = append('canvas', { style: `width: ${SHOWN_WIDTH}px` });
    const context = canvas.getContext('2d');
    if (!('filter' in context)) return false;
    document.body.append(Object.assign(video, { style: `position: fixed; left: 0; width: 9px; opacity: 0` }));
    onEachFrame(video, (frame) => {
      if (canvas.width !== video.videoWidth)
        Object.assign(canvas, { width: video.videoWidth, height: video.videoHeight });
      context.filter = `blur(${SIGMA}px)`;
      context.drawImage(video, 0, 0);
      painted = frame;
    });
  },
};

/** Starts a contender, and lets it warm up. Resolves to false where this browser cannot run it. */
export async function start(contender, url) {
  await clear();
  const src = URL.createObjectURL(await (await fetch(url)).blob());
  const video = Object.assign(document.createElement('video'), { muted: true, loop: true, src });
  onEachFrame(video, (frame) => {
    presented = frame;
    reports++;
  });
  if (CONTENDERS[contender](video) === false) return false;
  await video.play();
  await sleep(2000);
  return true;
}

/** Looks at each of the page's frames for a while. Gives the shares of the clip's frames seen and reported, and how far behind each was. */
export async function measure(seconds) {
  const behind = [];
  let last = painted;
  const reportsBefore = reports;
  const end = performance.now() + 1000 * seconds;
  while (performance.now() < end) {
    await new Promise(requestAnimationFrame);
    if (painted !== last) behind.push(presented - painted);
    last = painted;
  }
  return { share: behind.length / (seconds * RATE), reported: (reports - reportsBefore) / (seconds * RATE), behind };
}
