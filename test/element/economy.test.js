// What an element does not do. These count calls, and time nothing.
import { expect } from '@open-wc/testing';
import { defineEffect } from '../../src/index.ts';
import { create, servePixels } from '../support/element.js';
import { noise } from '../support/pixels.js';
import { serve } from '../support/serve.js';
import { rejection, until } from '../support/waiting.js';

describe('the work of an element', () => {
  let src;
  before(async () => (src = (await servePixels(noise(16, 16))).url));

  it('has one Lit update from its creation to its result', async () => {
    const element = create({ src, effect: 'blur' });
    let updates = 0;
    element.addController({ hostUpdated: () => updates++ });
    await element.decode();
    expect(updates).to.equal(1);
  });

  it('parses an effect once for each change', async () => {
    const amounts = [];
    defineEffect('counted', { parameters: { amount: 1 }, kernel: ({ amount }) => (amounts.push(amount), [[1]]) });
    const element = create({ src, effect: 'counted' });
    await element.decode();
    await Object.assign(element, { amount: 2 }).decode();
    await Object.assign(element, { alt: 'Noise', width: 8, amount: '2' }).getImageData();
    expect(amounts).to.eql([1, 2]);
  });

  it('makes a slot only once it has something to show', async () => {
    const element = create({ src, effect: 'blur' });
    const slots = () => Array.from(element.shadowRoot.querySelectorAll('slot'), ({ name }) => name);
    await element.decode();
    expect(slots()).to.eql([]);
    await rejection(Object.assign(element, { src: (await serve('', { status: 404 })).url }).decode());
    expect(slots()).to.eql(['error']);
    element.src = (await servePixels(noise(4, 4), { hold: true })).url;
    element.innerHTML = '<p slot="placeholder">Wait</p>';
    await until(() => element.firstChild.getClientRects().length);
  });

  it('reads the styles and boxes of all elements before it changes any', async () => {
    const elements = [1, 2, 3].map(() => create({ src, effect: 'blur', resolution: 'display', width: 16 }));
    await Promise.all(elements.map((element) => element.decode()));
    const calls = [];
    const { getComputedStyle } = window;
    window.getComputedStyle = (node) => (calls.push(`read ${node.localName}`), getComputedStyle(node));
    try {
      for (const element of elements) {
        element.addEventListener('picture-error', (event) => (event.preventDefault(), calls.push('write')));
      }
      elements[0].radius = 2;
      elements[1].radius = -1;
      elements[2].radius = 2;
      await until(() => elements.every(({ complete }) => complete));
    } finally {
      window.getComputedStyle = getComputedStyle;
    }
    const reads = ['picture-filter', 'picture-filter', 'picture-filter', 'div', 'div'].map((name) => `read ${name}`);
    expect(calls.slice(0, 6)).to.eql([...reads, 'write']);
  });
});
