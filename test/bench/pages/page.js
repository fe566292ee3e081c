import { sleep } from '../../support/waiting.js';
import { append, fresh, nextFrame } from './stage.js';

/**
 * Adds thumbnails in a column, as `<img>` or as elements, and scrolls through them as each has come.
 * With `decodes`, it calls `decode()` on each, which makes an `<img>` hold its pixels at full size.
 */
export async function scrollThrough(tag, src, count, { decodes, ...properties } = {}) {
  const nodes = Array.from({ length: count }, () =>
    append(tag, {
      src: fresh(src),
      width: 300,
      height: 225,
      effect: 'gaussian-blur(4)',
      style: 'display: block',
      ...properties,
    }),
  );
  for (const node of nodes) {
    node.scrollIntoView();
    await sleep(100);
    while (!node.complete) await sleep(20);
    if (decodes) await node.decode().catch(() => {}); // Chromium refuses once its cache of decoded images is full.
    await nextFrame();
  }
}

let stream;

/** Shows one live stream again and again. Resolves to the ms for each time, and whether a `<video>` still plays it. */
export async function mountStream(count) {
  if (!stream) {
    const context = Object.assign(document.createElement('canvas'), { width: 640, height: 360 }).getContext('2d');
    setInterval(
      () => Object.assign(context, { fillStyle: `hsl(${performance.now()} 80% 50%)` }).fillRect(0, 0, 640, 360),
      16,
    );
    stream = context.canvas.captureStream();
  }
  const start = performance.now();
  for (let mount = 0; mount < count; mount++) {
    const element = append('picture-filter', { srcObject: stream, effect: 'gaussian-blur(4)' });
    await element.decode();
    element.remove();
  }
  const ms = (performance.now() - start) / count;
  const video = append('video', { srcObject: stream, muted: true });
  const frame = new Promise((resolve) => video.requestVideoFrameCallback(() => resolve(true)));
  video.play().catch(() => {});
  const plays = await Promise.race([frame, sleep(3000)]);
  video.srcObject = null;
  return { ms, plays: !!plays };
}
