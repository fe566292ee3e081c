// Clips from tools/pictures/make-clips.mjs, a stand-in for a camera, and reading what a frame shows.
import { drawnPixels } from './screen.js';
import { pixelAt } from './pixels.js';
import { until } from './waiting.js';

const COLOUR_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const BITS = 6;

const cleanUps = [];
afterEach(() => {
  for (const cleanUp of cleanUps.splice(0)) cleanUp();
});

export async function clipFile(name) {
  return (await fetch(`/test/clips/${name}`)).blob();
}

/** A blob: address, since a browser seeks in a served file only where the server takes ranges. */
export async function clipUrl(name) {
  return URL.createObjectURL(await clipFile(name));
}

/** A muted video that is emptied at the end of the test. */
export function createVideo(properties) {
  const video = Object.assign(document.createElement('video'), { muted: true, preload: 'auto' }, properties);
  cleanUps.push(() => {
    video.replaceChildren();
    video.removeAttribute('src');
    video.srcObject = null;
  });
  return video;
}

/** Seeks to the middle of a frame of count.webm, which has ten in a second. */
export async function seekTo(video, frame) {
  await until(() => video.readyState >= 2);
  video.currentTime = (frame + 0.5) / 10;
  await new Promise((resolve) => video.addEventListener('seeked', resolve, { once: true }));
}

/** The nearest of eight colours at a point, given in fractions. Engines convert video to RGB a little differently. */
export function colourAt(pixels, x = 0.5, y = 0.75) {
  if (!pixels) return 'nothing';
  const [red, green, blue, alpha] = pixelAt(pixels, Math.floor(x * pixels.width), Math.floor(y * pixels.height));
  return alpha ? COLOUR_NAMES[(red > 127) + 2 * (green > 127) + 4 * (blue > 127)] : 'nothing';
}

/** The colours of the four quarters, in reading order. */
export function quartersOf(pixels) {
  return [0.25, 0.75].flatMap((y) => [0.25, 0.75].map((x) => colourAt(pixels, x, y))).join(' ');
}

/** The number of a frame of count.webm or of `createCamera`, whose set bits have this colour. Under `invert` it is black. */
export function numberOf(pixels, colour = 'black') {
  const bits = Array.from({ length: BITS }, (_, bit) => colourAt(pixels, (bit + 0.5) / BITS, 0.25) === colour);
  return bits.reduce((sum, isSet, bit) => sum + (isSet << bit), 0);
}

/** A live stream of frames like those of count.webm: a number over `colour`. Its `canvas` can be resized. */
export function createCamera({ colour = 'red', width = 96, height = 48, isNumbered = true } = {}) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  const camera = { canvas, colour, frame: 0, stream: canvas.captureStream() };
  const timer = setInterval(() => {
    camera.frame++;
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.fillStyle = camera.colour;
    context.fillRect(0, 0, canvas.width, canvas.height);
    for (let bit = 0; isNumbered && bit < BITS; bit++) {
      context.fillStyle = (camera.frame >> bit) & 1 ? 'white' : 'black';
      context.fillRect((bit * canvas.width) / BITS, 0, canvas.width / BITS, canvas.height / 2);
    }
  }, 40);
  cleanUps.push(() => {
    clearInterval(timer);
    stopTracks(camera.stream);
  });
  return camera;
}

export function stopTracks(stream) {
  for (const track of stream.getTracks()) track.stop();
}

/** Plays a stream as the other end of a call would, and lists the pixels of each frame that arrives. */
export function receive(stream) {
  const video = createVideo({ srcObject: stream });
  const frames = [];
  const onFrame = () => {
    if (video.videoWidth) frames.push(drawnPixels(video, video.videoWidth, video.videoHeight));
    video.requestVideoFrameCallback(onFrame);
  };
  video.requestVideoFrameCallback(onFrame);
  video.play().catch(() => {});
  cleanUps.push(() => stopTracks(stream));
  return frames;
}

/** Lists what is put on an element's canvases from now until the end of the test. */
export function watchPaints(view = window) {
  const { prototype } = view.CanvasRenderingContext2D;
  const { putImageData } = prototype;
  const paints = [];
  prototype.putImageData = function (pixels, ...rest) {
    paints.push({ width: pixels.width, height: pixels.height, data: pixels.data.slice() });
    putImageData.call(this, pixels, ...rest);
  };
  cleanUps.unshift(() => Object.assign(prototype, { putImageData }));
  return paints;
}

/** Resolves when `read`, which gives pixels, has given several different frames. */
export async function untilMoving(read) {
  const seen = new Set();
  await until(() => read() && seen.add(numberOf(read())).size > 3);
}
