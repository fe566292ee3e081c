// Masks and colour tables whose results follow from plain arithmetic.
import { isVideoFrame } from '../../src/workers/messages.ts';
import { paint, pixelAt } from './pixels.js';
import { serve } from './serve.js';

/** A white mask that is opaque where `isIn(x, y)`, and clear elsewhere. */
export function maskOf({ width, height }, isIn) {
  return paint(width, height, (x, y) => [255, 255, 255, isIn(x, y) ? 255 : 0]);
}

/** The picture, inverted where `isIn(x, y)`. */
export function invertedWhere(source, isIn = () => true) {
  return paint(source.width, source.height, (x, y) =>
    pixelAt(source, x, y).map((level, channel) => (channel < 3 && isIn(x, y) ? 255 - level : level)),
  );
}

/** The text of a table that inverts. */
export const INVERTING_CUBE = 'LUT_3D_SIZE 2\n1 1 1\n0 1 1\n1 0 1\n0 0 1\n1 1 0\n0 1 0\n1 0 0\n0 0 0\n';

export function serveCube(text = INVERTING_CUBE, options = {}) {
  return serve(text, { name: 'film.cube', type: 'text/plain', ...options });
}

function bytesIn(value) {
  if (typeof value === 'string') return value.length;
  if (!(value instanceof Object)) return 0;
  if (value instanceof Blob) return value.size;
  if (value instanceof ImageBitmap) return 4 * value.width * value.height;
  return value.byteLength ?? Object.values(value).reduce((sum, part) => sum + bytesIn(part), 0);
}

const { postMessage } = Worker.prototype;
afterEach(() => {
  Worker.prototype.postMessage = postMessage;
});

/** Lists what the page posts to its workers until the end of the test: `{ worker, type, id, images, bytes }`. */
export function watchPosts() {
  const posts = [];
  Worker.prototype.postMessage = function (request, transfer) {
    const { type, id, task } = request;
    const images = task?.inputs.map(({ image }) => image) ?? [];
    const hasVideoFrame = isVideoFrame(task?.inputs[0]?.content);
    posts.push({ worker: this, type, id, images, hasVideoFrame, bytes: type === 'recycle' ? 0 : bytesIn(request) });
    postMessage.call(this, request, transfer);
  };
  return posts;
}

/** The ids of the masks and tables that a worker was given, and has not been told to drop. */
export function heldInputs(posts) {
  const isDropped = (worker, image, index) =>
    posts.slice(index).some((post) => post.worker === worker && post.type === 'drop' && post.id === image);
  const held = posts.flatMap(({ worker, images }, index) =>
    images.slice(1).filter((image) => !isDropped(worker, image, index)),
  );
  return [...new Set(held)];
}
