import { expect } from '@open-wc/testing';
import { PictureFilter } from '../../src/index.ts';
import { create, mount, servePixels, shownPixels } from '../support/element.js';
import { flat } from '../support/pixels.js';
import { serve } from '../support/serve.js';
import { colourAt } from '../support/video.js';
import { rejection, sleep, until } from '../support/waiting.js';
import { watchFrames } from './preview-page.js';

const serveRed = (options) =>
  servePixels(flat(60, 40, [255, 0, 0, 255]), {
    name: 'red.png',
    headers: { 'Cache-Control': 'max-age=99' },
    ...options,
  });
const serveBlue = (options) => servePixels(flat(60, 40, [0, 0, 255, 255]), options);
/** WebKit 2.48 calls a node visible that has no box. */
const isSeen = (node) =>
  node.getClientRects().length > 0 && node.checkVisibility({ opacityProperty: true, visibilityProperty: true });
const showsChild = (element) => isSeen(element.querySelector('img'));
const quiet = (element) => (element.addEventListener('picture-error', (event) => event.preventDefault()), element);

/** Holds the first result back, by a mask that comes late. */
async function held(inner, attributes) {
  const mask = await servePixels(flat(1, 1, [0, 0, 0, 255]), { hold: true });
  const element = create({ effect: 'invert', preview: '', mask: `url(${mask.url})`, ...attributes }, inner);
  return { element, release: mask.release };
}

describe('preview', () => {
  const CHILDREN = {
    '<img>': (url) => `<img src="${url}" width="60" height="40">`,
    '<img> without a size': (url) => `<img src="${url}">`,
    srcset: (url) => `<img srcset="${url} 60w" sizes="60px" width="60" height="40">`,
    '<picture>': (url) => `<picture><source srcset="${url}"><img src="missing.png" width="60" height="40"></picture>`,
  };
  for (const [name, child] of Object.entries(CHILDREN)) {
    it(`shows a child ${name} until the result takes its place, in one frame`, async () => {
      const file = await serveRed();
      const { element, release } = await held(child(file.url));
      await until(() => element.naturalWidth);
      const frames = watchFrames(element);
      await until(() => frames.length > 2);
      await release();
      await element.decode();
      await until(() => frames.at(-1).seen === 'result');
      expect(frames.changes()).to.eql(['child 60×40', 'result 60×40']);
      expect([colourAt(shownPixels(element)), (await file.requests()).length]).to.eql(['cyan', 1]);
    });

    it(`never shows a child ${name} without the attribute`, async () => {
      const element = create({ effect: 'invert' }, child((await serveRed()).url));
      const frames = watchFrames(element);
      await until(() => frames.at(-1)?.seen === 'result');
      expect(frames.map(({ seen }) => seen)).not.to.include('child');
    });

    it(`gives a child ${name} the element's box and fit, and leaves it the page's filter`, async () => {
      mount(
        Object.assign(document.createElement('style'), {
          textContent: 'img { filter: blur(2px); margin: 9px; max-width: 20px; object-fit: fill }',
        }),
      );
      const style = 'width: 200px; height: 90px; padding: 5px; object-fit: cover; object-position: 10% 20%';
      const { element, release } = await held(child((await serveRed()).url), { style });
      await until(() => element.naturalWidth);
      const image = element.querySelector('img');
      const [outer, inner] = [element, image].map((node) => node.getBoundingClientRect());
      expect([inner.x - outer.x, inner.y - outer.y, inner.width, inner.height]).to.eql([5, 5, 200, 90]);
      expect(getComputedStyle(image)).to.include({
        filter: 'blur(2px)',
        objectFit: 'cover',
        objectPosition: '10% 20%',
      });
      await release();
    });
  }

  it('is a property too, and follows a change', async () => {
    const { element, release } = await held(`<img src="${(await serveRed()).url}">`);
    expect([element.preview, create().preview]).to.eql([true, false]);
    await until(() => showsChild(element));
    element.preview = false;
    await until(() => !showsChild(element));
    element.preview = true;
    await until(() => showsChild(element));
    await release();
  });

  it('does not come back for a change of effect, a later error or a reload', async () => {
    const element = quiet(create({ preview: '' }, `<img src="${(await serveRed()).url}">`));
    await element.decode();
    const mask = await servePixels(flat(1, 1, [0, 0, 0, 255]), { hold: true });
    Object.assign(element, { effect: 'invert', mask: `url(${mask.url})` });
    const frames = watchFrames(element);
    await until(() => frames.length > 2);
    await mask.release();
    await element.decode();
    await rejection(Object.assign(element, { effect: 'nonsense' }).decode());
    await sleep(100);
    Object.assign(element, { effect: 'blur' }).reload();
    await element.decode();
    expect(frames.map(({ seen }) => seen)).not.to.include('child');
  });

  it("keeps the result until the child's next file has come, and shows that until it has its own", async () => {
    const element = create({ effect: 'invert', preview: '' }, `<img src="${(await serveRed()).url}">`);
    await element.decode();
    const blue = await serveBlue({ hold: true });
    const frames = watchFrames(element);
    element.firstElementChild.src = blue.url;
    await until(() => frames.length > 4);
    expect([frames.changes(), colourAt(shownPixels(element))]).to.eql([['result 60×40'], 'cyan']);
    // Without a mask that comes late, the result could be there before any frame has shown the child.
    const mask = await servePixels(flat(1, 1, [0, 0, 0, 255]), { hold: true });
    element.mask = `url(${mask.url})`;
    await blue.release();
    await until(() => frames.changes().length === 2);
    await mask.release();
    await element.decode();
    await until(() => frames.changes().length === 3);
    expect(frames.changes()).to.eql(['result 60×40', 'child 60×40', 'result 60×40']);
    expect([showsChild(element), colourAt(shownPixels(element))]).to.eql([false, 'yellow']);
  });

  it('does not come back for a change of sizes', async () => {
    const { url } = await serveRed();
    const element = create(
      { effect: 'invert', preview: '' },
      `<img srcset="${url} 60w, ${url}?large 600w" sizes="60px">`,
    );
    await element.decode();
    const frames = watchFrames(element);
    for (const sizes of ['50px', '600px']) {
      element.firstElementChild.sizes = sizes;
      await sleep(100);
      await element.decode();
    }
    expect(new Set(frames.map(({ seen }) => seen))).to.have.all.keys('result');
  });

  it('shows only the child that is the source', async () => {
    const { url } = await serveRed();
    const { element, release } = await held(
      `<img slot="error"><img src="${url}"><picture><img src="${url}"></picture><img src="${url}">`,
    );
    await until(() => element.naturalWidth);
    expect(Array.from(element.querySelectorAll('img'), isSeen)).to.eql([false, true, false, false]);
    await release();
  });

  it("stands for the element's own source, and takes the place of the placeholder", async () => {
    const blue = await serveBlue({ hold: true });
    const inner = `<img src="${(await serveRed()).url}"><p slot="placeholder">Wait</p>`;
    const element = create({ src: blue.url, effect: 'invert', preview: '' }, inner);
    await until(() => showsChild(element));
    expect(isSeen(element.querySelector('p'))).to.equal(false);
    await blue.release();
    await element.decode();
    expect([showsChild(element), colourAt(shownPixels(element))]).to.eql([false, 'yellow']);
  });

  for (const [code, attributes, options] of [
    ['invalid-effect', { effect: 'nonsense' }],
    ['cors', { effect: 'invert' }, { origin: 'other' }],
  ]) {
    it(`stays on the error ${code}, unless there is an error slot`, async () => {
      const child = `<img src="${(await serveRed(options)).url}" alt="Red">`;
      const [plain, withSlot] = ['', '<p slot="error">No</p>'].map((more) =>
        quiet(create({ ...attributes, preview: '' }, child + more)),
      );
      for (const element of [plain, withSlot]) expect((await rejection(element.decode())).code).to.equal(code);
      await until(() => plain.firstElementChild.complete);
      await sleep(50);
      expect([showsChild(plain), plain.clientWidth, plain.clientHeight]).to.eql([true, 60, 40]);
      expect([showsChild(withSlot), isSeen(withSlot.querySelector('p'))]).to.eql([false, true]);
    });
  }

  it('never shows a child video', async () => {
    const { url } = await serve('', { hold: true });
    const element = create({ effect: 'invert', preview: '' }, `<video src="${url}" width="60" height="40"></video>`);
    await sleep(100);
    expect(isSeen(element.firstElementChild)).to.equal(false);
    element.firstElementChild.removeAttribute('src');
    element.firstElementChild.load();
  });

  it("leaves a subclass's own preview to it", async () => {
    class Gallery extends PictureFilter {
      get preview() {
        return 'large';
      }
    }
    Gallery.define('preview-gallery');
    const file = await serveRed({ hold: true });
    const element = mount(
      Object.assign(new Gallery(), { effect: 'invert', innerHTML: `<img src="${file.url}" width="9" height="9">` }),
    );
    await sleep(100);
    expect([element.preview, showsChild(element)]).to.eql(['large', false]);
    await file.release();
  });
});
