// Putting pictures on the benchmark's page: as an element, and as a page would without it.
import '../../../dist/picture-filter.min.js';
import { sleep } from '../../support/waiting.js';

let loads = 0;

/** A new address for a file, so that nothing is shared with an earlier load. */
export const fresh = (src) => `${src}?${++loads}-${performance.timeOrigin}`;

/** A turn in a race, in which the browser presents the last canvas. Without a GPU that takes a core. */
export const rest = { run: () => sleep(100) };

export function append(tag, properties) {
  return document.body.appendChild(Object.assign(document.createElement(tag), properties));
}

export function add(src, properties) {
  return append('picture-filter', { src: fresh(src), width: 400, ...properties });
}

export async function clear() {
  document.body.replaceChildren();
  await sleep(300);
}

/** Resolves when the page has drawn its next frame. */
export function nextFrame() {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

export async function decodeImage(src) {
  const image = Object.assign(new Image(), { src: fresh(src) });
  // Under memory pressure decode() rejects, and drawing decodes the picture instead.
  await image.decode().catch(() => {});
  return image;
}

/** Draws over the whole canvas under `ctx.filter`. */
export function drawBlurred(canvas, image, sigma) {
  const context = canvas.getContext('2d');
  context.filter = 'none';
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.filter = `blur(${sigma}px)`;
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  // A canvas puts off drawing until its pixels are needed.
  context.getImageData(0, 0, 1, 1);
}
