// The page's side of memory.spec.mjs.
import '../../dist/picture-filter.min.js';
import { sleep } from '../support/waiting.js';

const COLLECTIONS = 20;

async function showAndRemove(attributes) {
  const element = document.createElement('picture-filter');
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  await document.body.appendChild(element).decode();
  element.remove();
  return new WeakRef(element);
}

export async function isCollected(attributes) {
  const reference = await showAndRemove(attributes);
  for (let round = 0; round < COLLECTIONS; round++) {
    await sleep(50);
    await globalThis.gc({ type: 'major', execution: 'async' });
    if (!reference.deref()) return true;
  }
  return false;
}
