// The page's side of memory.spec.mjs.
import '../../dist/picture-filter.min.js';
import { sleep } from '../support/waiting.js';

const COLLECTIONS = 20;

/** A video or a stream that plays on, and that the page keeps. */
async function keep(kind) {
  const video = Object.assign(document.createElement('video'), { src: '/test/clips/count.webm', muted: true });
  await video.play();
  return (globalThis.kept = kind === 'video' ? video : video.captureStream());
}

async function showAndRemove(attributes, kind) {
  const element = document.createElement('picture-filter');
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (kind) element.srcObject = await keep(kind);
  await document.body.appendChild(element).decode();
  element.remove();
  return new WeakRef(element);
}

export async function isCollected(attributes, kind) {
  return isGone(await showAndRemove(attributes, kind));
}

async function showAndTakeAway(element) {
  const srcObject = new ImageData(8, 8);
  await Object.assign(element, { srcObject }).decode();
  element.srcObject = null;
  return new WeakRef(srcObject);
}

export async function isFormerSourceCollected() {
  return isGone(await showAndTakeAway(document.body.appendChild(document.createElement('picture-filter'))));
}

async function isGone(reference) {
  for (let round = 0; round < COLLECTIONS; round++) {
    await sleep(50);
    await globalThis.gc({ type: 'major', execution: 'async' });
    if (!reference.deref()) return true;
  }
  return false;
}
