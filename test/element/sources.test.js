import { expect } from '@open-wc/testing';
import { Picture } from '../../src/index.ts';
import { create, expectSamePixels, mount, servePixels, shownPixels } from '../support/element.js';
import { png, svg } from '../support/files.js';
import { flat, noise, pixelAt, toImageData } from '../support/pixels.js';
import { serve } from '../support/serve.js';
import { record, rejection, sleep, until } from '../support/waiting.js';

const source = noise(9, 7);

describe('src, as on <img>', () => {
  it('is tried again when it is set anew after a failure', async () => {
    const file = await serve('', { status: 500 });
    const element = create({ src: file.url });
    await rejection(element.decode());
    await file.replace(await png(source));
    element.src = file.url;
    expectSamePixels(await element.getImageData(), source);
  });

  it('is the file that a srcObject image chose while it loaded', async () => {
    const file = await servePixels(source, { hold: true });
    const image = Object.assign(new Image(), { srcset: `${file.url} 1x`, src: 'unused.png' });
    const element = Object.assign(create(), { srcObject: image });
    const events = record(element);
    await sleep();
    await file.release();
    await element.decode();
    expect([element.currentSrc, events[0].detail.src]).to.eql([file.url, file.url]);
  });

  it('does not try a failed srcObject again', async () => {
    const element = Object.assign(create(), { srcObject: new Blob(['text']) });
    const error = await rejection(element.decode());
    element.src = 'unused.png';
    expect(element.error).to.equal(error);
  });

  it('is resolved when it is set, though the page then navigates', async () => {
    const { url } = await servePixels(source);
    const { href } = location;
    history.replaceState(null, '', new URL('page', url));
    const element = create({ src: 'file', loading: 'lazy' });
    history.replaceState(null, '', href);
    await element.decode();
    expect(element.currentSrc).to.equal(url);
  });

  it('may be an object URL that is revoked in the next task', async () => {
    const src = URL.createObjectURL(await png(source));
    const element = Object.assign(document.createElement('picture-filter'), { src });
    await sleep();
    URL.revokeObjectURL(src);
    expectSamePixels(await element.getImageData(), source);
  });

  it('chooses a part of an SVG by its fragment', async () => {
    const parts =
      '<style>rect:not(:target) { display: none }</style><rect id="a" width="4" height="4" fill="#f00"/><rect id="b" width="4" height="4" fill="#00f"/>';
    const { url } = await serve(svg('width="4" height="4"', parts));
    const colourOf = async (fragment) => pixelAt(await create({ src: url + fragment }).getImageData(), 1, 1);
    expect([await colourOf('#a'), await colourOf('#b')]).to.eql([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  it('needs no server after a time out of the document, also with a fragment', async () => {
    const file = await servePixels(source);
    const element = create({ src: `${file.url}#new`, effect: 'blur' });
    await element.decode();
    element.remove();
    await Promise.all([sleep(300), file.replace('', { status: 404 })]);
    mount(element).effect = null;
    expectSamePixels(await element.getImageData(), source);
  });

  it('loads out of view, although a download in view has stalled', async () => {
    const [stalled, file] = await Promise.all([servePixels(source, { hold: true }), servePixels(source)]);
    const seen = create({ src: stalled.url, width: 9, height: 7 });
    await create({ src: file.url, style: 'position: fixed; top: 20000px' }).decode();
    expect(seen.status).to.equal('loading');
    const [[first], [second]] = [await stalled.requests(), await file.requests()];
    expect(first.time).to.be.below(second.time);
    await stalled.release();
  });
});

describe('candidates', () => {
  it('give an error where none can be used', async () => {
    const unmatched = '<picture><source media="(max-width: 1px)" srcset="a.png"><img alt=""></picture>';
    for (const element of [create({ srcset: 'a.png 2q' }), create({}, unmatched)]) {
      expect(await rejection(element.decode())).to.include({ code: 'not-ready' });
    }
  });

  it('are no source until a lazy-loading script has filled them in', async () => {
    const element = create({}, '<picture><source data-srcset="a.png"><img data-src="a.png" alt=""></picture>');
    await rejection(element.decode());
    expect([element.status, create({ srcset: ' ' }).status]).to.eql(['empty', 'empty']);
    element.querySelector('img').src = (await servePixels(source)).url;
    await until(() => element.status === 'ready');
  });

  it('take the new shape of their file on reload()', async () => {
    const options = { headers: { 'Cache-Control': 'max-age=600' } };
    const file = await servePixels(noise(40, 20), options);
    const element = create({ srcset: `${file.url} 1x` });
    await element.decode();
    await file.replace(await png(flat(20, 60, [0, 0, 255, 255])), options);
    element.reload();
    await element.decode();
    expect([element.offsetHeight / element.offsetWidth, pixelAt(shownPixels(element), 0, 0)]).to.eql([
      3,
      [0, 0, 255, 255],
    ]);
  });

  it('follow the referrer policy of the element or the child that has them', async () => {
    const [own, childs] = await Promise.all([servePixels(source), servePixels(source)]);
    await create({ referrerpolicy: 'no-referrer', srcset: `${own.url} 1x` }).decode();
    await create({}, `<img referrerpolicy="no-referrer" loading="lazy" srcset="${childs.url} 1x">`).decode();
    for (const file of [own, childs])
      expect([...new Set((await file.requests()).map(({ headers }) => headers.referer))]).to.eql([undefined]);
  });
});

describe('srcObject, after a time out of the document', () => {
  const SPOILED = {
    'a bitmap that was closed': async () => [await createImageBitmap(toImageData(source)), (bitmap) => bitmap.close()],
    'pixels that were changed': () => [toImageData(source), ({ data }) => data.fill(0)],
    'a Picture that was disposed': () => [new Picture(toImageData(source)), (picture) => picture.dispose()],
    'a canvas that was cleared': () => {
      const canvas = new OffscreenCanvas(source.width, source.height);
      canvas.getContext('2d').putImageData(toImageData(source), 0, 0);
      return [canvas, () => canvas.getContext('2d').reset()];
    },
  };
  for (const [name, make] of Object.entries(SPOILED)) {
    it(`is still the copy of ${name}`, async () => {
      const [srcObject, spoil] = await make();
      const element = Object.assign(create({ effect: 'blur' }), { srcObject });
      await element.decode();
      spoil(srcObject);
      element.remove();
      await sleep(300);
      mount(element).effect = null;
      expectSamePixels(await element.getImageData(), source);
    });
  }
});
