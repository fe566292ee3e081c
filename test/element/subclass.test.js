import { css } from '@lit/reactive-element';
import { expect } from '@open-wc/testing';
import { PictureFilter } from '../../src/index.ts';
import { canvasOf, mount, servePixels } from '../support/element.js';
import { flat, noise, toImageData } from '../support/pixels.js';
import { sleep, until } from '../support/waiting.js';

const native = new CSSStyleSheet();
native.replaceSync('canvas { opacity: 0.5; }');

class Styled extends PictureFilter {
  static styles = [
    css`
      :host {
        display: block;
      }
    `,
    native,
  ];
}
Styled.define('styled-picture');
Styled.define('styled-picture-again');

async function show(tag) {
  const element = mount(Object.assign(document.createElement(tag), { srcObject: toImageData(noise(30, 20)) }));
  await element.decode();
  return element;
}

function expectStyled(element) {
  const { getComputedStyle } = element.ownerDocument.defaultView;
  expect(getComputedStyle(element).display).to.equal('block');
  expect(getComputedStyle(canvasOf(element)).opacity).to.equal('0.5');
  // The element's own rules still size it.
  expect([element.offsetWidth, element.offsetHeight]).to.eql([30, 20]);
}

describe("a subclass's static styles", () => {
  for (const tag of ['styled-picture', 'styled-picture-again']) {
    it(`apply on top of the element's own, as <${tag}>`, async () => expectStyled(await show(tag)));
  }

  it('leave the plain element alone', async () => {
    expect(getComputedStyle(canvasOf(await show('picture-filter'))).opacity).to.equal('1');
  });

  it('are adopted once, however often the element moves', async () => {
    const element = await show('styled-picture');
    const { length } = element.shadowRoot.adoptedStyleSheets;
    document.body.prepend(element);
    expect(element.shadowRoot.adoptedStyleSheets).to.have.length(length);
    expectStyled(element);
  });

  it('follow the element to another document, and back', async () => {
    const element = await show('styled-picture');
    for (const { body } of [mount(document.createElement('iframe')).contentDocument, document]) {
      body.append(element);
      await element.decode();
      expectStyled(element);
    }
  });
});

describe("a subclass's members", () => {
  const createAs = (tag, Class, properties) => (Class.define(tag), mount(Object.assign(new Class(), properties)));

  it('may derive src from a property of their own', async () => {
    class Avatar extends PictureFilter {
      static properties = { user: {} };
      get src() {
        return this.user;
      }
    }
    const element = createAs('avatar-picture', Avatar);
    for (const width of [3, 5]) {
      element.user = (await servePixels(noise(width, 2))).url;
      expect((await element.getImageData()).width).to.equal(width);
    }
  });

  it('see a new status in updated()', async () => {
    class Busy extends PictureFilter {
      updated() {
        this.lastStatus = this.status;
      }
    }
    const element = createAs('busy-picture', Busy, { srcObject: noise(3, 2) });
    await until(() => element.lastStatus === 'ready');
    element.srcObject = null;
    await until(() => element.lastStatus === 'empty');
  });

  it('may give a new mask each time that the effect is read', async () => {
    const mask = flat(1, 1, [0, 0, 0, 255]);
    let reads = 0;
    class Masked extends PictureFilter {
      get effect() {
        // An endless loop would hang the test, so the mask stays the same in the end.
        return [{ name: 'invert', mask: ++reads < 1000 ? { ...mask } : mask }];
      }
    }
    const element = createAs('fresh-mask', Masked, { loading: 'lazy', srcObject: flat(2, 2, [200, 0, 0, 255]) });
    await sleep();
    expect((await element.getImageData()).data[0]).to.equal(55);
    expect(reads).to.be.below(100);
  });
});
