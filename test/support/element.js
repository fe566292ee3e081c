import { expect } from '@open-wc/testing';
import '../../src/index.ts';
import { expectSameSize } from './accuracy.js';
import { png } from './files.js';
import { serve } from './serve.js';

export { canvasOf, shownPixels } from './screen.js';

const mounted = [];
afterEach(() => {
  for (const node of mounted.splice(0)) node.remove();
});

/** Adds a node to the page until the end of the test. */
export function mount(node, parent = document.body) {
  mounted.push(node);
  return parent.appendChild(node);
}

/** A `<picture-filter>` on the page, with these attributes and this markup inside. */
export function create(attributes = {}, inner = '') {
  const element = document.createElement('picture-filter');
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.innerHTML = inner;
  return mount(element);
}

/** Serves pixels as a PNG. */
export async function servePixels(pixels, options) {
  return serve(await png(pixels), options);
}

export function expectSamePixels(actual, expected) {
  expectSameSize(actual, expected);
  expect(
    actual.data.findIndex((value, index) => value !== expected.data[index]),
    'the first byte that differs',
  ).to.equal(-1);
}
