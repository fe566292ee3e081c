import { expect } from '@open-wc/testing';
import { PictureError } from '../../src/index.ts';
import { canvasOf, create, expectSamePixels, servePixels, shownPixels } from '../support/element.js';
import { png } from '../support/files.js';
import { makeStep, noise } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { serve } from '../support/serve.js';
import { record, rejection, sleep, until } from '../support/waiting.js';

const source = noise(21, 13);
const blurred = reference(source, makeStep({ kind: 'box', radius: 1 }));
const slotOf = (element, name) => element.shadowRoot.querySelector(`slot[name=${name}]`);
const isRendered = (node) => node.getClientRects().length > 0;

const FAULTS = [
  ['a missing file', 'src', async () => (await serve('', { status: 404 })).url, 'network', '404'],
  ['a file that is no image', 'src', async () => (await serve('Hello')).url, 'decode', 'text'],
  ['an unknown effect', 'effect', () => 'blurr', 'invalid-effect', '"blur"'],
  ['a bad radius', 'radius', () => '2,5', 'invalid-effect', '"2,5"'],
  ['a radius past the limit', 'radius', () => '1001', 'too-large', '1000'],
  ['a ragged kernel', 'effect', () => 'convolve(1 2 3; 4 5)', 'invalid-effect', 'row 2'],
  ['a crop that leaves nothing', 'effect', () => [{ name: 'blur', radius: 7, edge: 'crop' }], 'invalid-effect', 'crop'],
  ['an unknown resolution', 'resolution', () => 'retina', 'invalid-effect', '"retina"'],
  ['a srcObject that is no picture', 'srcObject', () => 42, 'decode', 'Number'],
];

describe('<picture-filter> with bad input', () => {
  for (const [name, property, make, code, words] of FAULTS) {
    for (const when of ['from the start', 'after a result']) {
      it(`reports ${name} once ${when}, and recovers`, async () => {
        const [{ url }, bad] = await Promise.all([servePixels(source), make()]);
        const element = create({ src: url, effect: 'blur' });
        if (when === 'after a result') await element.decode();
        const good = element[property];
        const events = record(element);
        element[property] = bad;
        const error = await rejection(element.decode());
        await sleep(50);
        expect(error).to.be.instanceOf(PictureError).and.include({ code });
        expect(error.message.toLowerCase()).to.include(words.toLowerCase());
        expect(events.filter(({ type }) => type === 'picture-error').map(({ detail }) => detail.error)).to.eql([error]);
        expect(element).to.include({ status: 'error', complete: true, error });
        expect(shownPixels(element)).to.equal(null);
        expect(await rejection(element.getImageData())).to.equal(error);

        element[property] = good;
        expect(element.error).to.equal(null);
        await element.decode();
        expectSamePixels(shownPixels(element), blurred);
      });
    }
  }

  it('keeps a failure to load when only the effect changes, and tries again on reload()', async () => {
    const file = await serve('', { status: 500 });
    const element = create({ src: file.url });
    const events = record(element);
    expect(await rejection(element.decode())).to.include({ code: 'network', status: 500 });
    element.effect = 'blur';
    expect(await rejection(element.decode())).to.include({ status: 500 });
    await file.replace(await png(source));
    element.reload();
    await element.decode();
    expectSamePixels(shownPixels(element), blurred);
    expect(events.types).to.eql(['picture-error', 'picture-loaded', 'modified-picture-loaded']);
  });

  it('goes past every cache on reload()', async () => {
    const headers = { 'Cache-Control': 'max-age=600' };
    const file = await servePixels(noise(3, 3), { headers });
    const [element, other] = [create({ src: file.url }), create({ src: file.url })];
    await Promise.all([element.decode(), other.decode()]);
    await file.replace(await png(source), { headers });
    element.reload();
    expect(element.status).to.equal('loading');
    expectSamePixels(await element.getImageData(), source);
    expectSamePixels(await other.getImageData(), noise(3, 3));
  });

  it('lets a listener mend the fault', async () => {
    const [missing, good] = await Promise.all([serve('', { status: 404 }), servePixels(source)]);
    const element = create({ src: missing.url, effect: 'blur' });
    element.addEventListener('picture-error', () => (element.src = good.url));
    await element.decode();
    expectSamePixels(shownPixels(element), blurred);
  });

  it('shows the placeholder, then the error slot or else alt', async () => {
    const file = await serve('', { status: 404, hold: true });
    const slotted = create({ src: file.url, alt: 'A cat' }, '<i slot="placeholder">Wait</i><b slot="error">Sorry</b>');
    const plain = create({ src: file.url, alt: 'A cat' });
    const visible = () => [...slotted.children].filter(isRendered).map(({ textContent }) => textContent);
    await slotted.updateComplete;
    expect(visible()).to.eql(['Wait']);
    await file.release();
    await Promise.all([rejection(slotted.decode()), rejection(plain.decode())]);
    expect(visible()).to.eql(['Sorry']);
    expect(slotOf(plain, 'error').innerText).to.equal('A cat');
    expect(plain.offsetWidth).to.be.above(10);
    slotted.src = (await servePixels(source)).url;
    await slotted.decode();
    expect(visible()).to.eql([]);
  });

  it('has each status as a CSS state', async () => {
    const element = create();
    const states = () =>
      ['empty', 'loading', 'filtering', 'ready', 'error'].filter((state) => element.matches(`:state(${state})`));
    const seen = [states()];
    element.src = (await servePixels(source)).url;
    seen.push(states());
    await element.decode();
    seen.push(states());
    element.effect = 'nonsense';
    seen.push(states());
    await rejection(element.decode());
    expect([...seen, states()]).to.eql([['empty'], ['loading'], ['ready'], ['filtering'], ['error']]);
  });

  it('keeps markup as text', async () => {
    const markup = '<img src=x id=planted>';
    for (const attributes of [
      { src: (await serve('', { status: 404 })).url + markup },
      { src: (await servePixels(source)).url, effect: markup },
    ]) {
      const element = create({ ...attributes, alt: markup, width: '1}:host{color:red' });
      expect((await rejection(element.decode())).message).to.include('img');
      expect(slotOf(element, 'error').textContent).to.equal(markup);
      expect(element.shadowRoot.querySelector('img')).to.equal(null);
      expect(getComputedStyle(element).color).to.equal('rgb(0, 0, 0)');
    }
  });
});

describe('<picture-filter> over a spoiler', () => {
  const isOriginal = (element) =>
    shownPixels(element)?.data.every((value, index) => value === source.data[index]) ?? false;

  it('hides the original in the same moment that an effect is asked for', async () => {
    const element = create({ src: (await servePixels(source)).url });
    await element.decode();
    element.effect = 'blur';
    expect(shownPixels(element)).to.equal(null);
    await element.updateComplete;
    expect([element.offsetWidth, element.offsetHeight]).to.eql([21, 13]);
  });

  it('never shows an original that was on its way', async () => {
    const element = create({ src: (await servePixels(source)).url, effect: 'blur' });
    await element.decode();
    for (let wait = 0; wait < 12; wait++) {
      element.effect = '';
      await (wait % 3 ? sleep(wait / 3) : element.updateComplete);
      element.effect = 'blur';
      await until(() => (expect(isOriginal(element)).to.equal(false), element.complete));
    }
  });

  it('keeps the last result up until the next is ready, also for a new source', async () => {
    const element = create({ src: (await servePixels(source)).url, effect: 'blur' });
    await element.decode();
    const next = await servePixels(noise(4, 4), { hold: true });
    element.src = next.url;
    await until(async () => (await next.requests()).length);
    expectSamePixels(shownPixels(element), blurred);
    expect(element).to.include({ status: 'loading', naturalWidth: 0, offsetWidth: 21 });
    await next.release();
    await element.decode();
    expect(canvasOf(element).width).to.equal(4);
  });

  it('never renders a child image, not even on an error', async () => {
    const element = create({ effect: 'nonsense' }, `<img src="${(await servePixels(source)).url}" alt="">`);
    expect(isRendered(element.firstChild)).to.equal(false);
    await rejection(element.decode());
    expect(isRendered(element.firstChild)).to.equal(false);
  });
});
