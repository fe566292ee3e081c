import { expect } from '@open-wc/testing';
import { configure } from '../../../src/index.ts';
import { create, expectSamePixels, servePixels, shownPixels } from '../../support/element.js';
import { png } from '../../support/files.js';
import { noise } from '../../support/pixels.js';
import { serve } from '../../support/serve.js';
import { record, rejection, sleep, until } from '../../support/waiting.js';

const source = noise(40, 30);
const pixelsOf = (url, attributes) => create({ src: url, ...attributes }).getImageData();
const failureOf = (url, attributes) => rejection(pixelsOf(url, attributes));
const states = async (file) => (await file.requests()).map(({ state }) => state).join();

describe('a download', () => {
  for (const status of [403, 404, 500]) {
    it(`gives network with the status ${status}, also where the body is a picture`, async () => {
      const { url } = await servePixels(source, { status });
      const error = await failureOf(url);
      expect(error).to.include({ name: 'PictureError', code: 'network', status });
      expect(error.message).to.include(url);
    });
  }

  it('gives network where the server hangs up, at once or on the way', async () => {
    expect(await failureOf((await servePixels(source, { origin: 'dead' })).url)).to.include({ code: 'network' });
    expect(await failureOf((await servePixels(source, { breakAfter: 500 })).url)).to.include({ code: 'network' });
  });

  it('gives network for an address that cannot be one', async () => {
    expect(await failureOf('http://[')).to.include({ code: 'network' });
  });

  it('follows a redirect, and reads a reply of unknown length', async () => {
    const target = await servePixels(source, { length: null, origin: 'other', cors: true });
    const element = create({ src: (await serve('', { redirect: target.url })).url });
    const events = record(element, { progress: true });
    expectSamePixels(await element.getImageData(), source);
    expect(events[0].detail).to.include({ phase: 'load', total: 0 });
  });

  it('reads relative, padded, data: and blob: addresses', async () => {
    const file = await png(source);
    const dataUrl = `data:image/png;base64,${btoa(String.fromCharCode(...new Uint8Array(await file.arrayBuffer())))}`;
    const { pathname } = new URL((await serve(file, { name: 'a cat é.png' })).url);
    for (const url of [` ${decodeURI(pathname)}\n`, dataUrl, URL.createObjectURL(file)])
      expectSamePixels(await pixelsOf(url), source);
  });

  it('is shared by elements, and goes on while one of them wants it', async () => {
    const file = await servePixels(source, { hold: true });
    const [first, second] = [create({ src: file.url }), create({ src: file.url, effect: 'none' })];
    await until(async () => await states(file));
    first.src = '';
    await sleep(50);
    await file.release();
    expectSamePixels(await second.getImageData(), source);
    expectSamePixels(await pixelsOf(file.url), source);
    expect(await states(file)).to.equal('finished');
  });

  it('is cut when nobody wants it', async () => {
    const file = await servePixels(source, { stallAfter: 100 });
    const element = create({ src: file.url });
    await until(async () => await states(file));
    element.remove();
    await until(async () => (await states(file)) === 'cut');
    expect(element.error).to.equal(null);
  });

  it('holds up no other element while it stalls', async () => {
    const stalled = await Promise.all(
      [1, 2, 3, 4, 5].map(() => servePixels(source, { stallAfter: 100, origin: 'other', cors: true })),
    );
    const waiting = stalled.map(({ url }) => create({ src: url }));
    expectSamePixels(await pixelsOf((await servePixels(source)).url), source);
    expect(waiting.filter(({ complete }) => complete)).to.eql([]);
    await Promise.all(stalled.map(({ release }) => release()));
  });

  it('follows referrerpolicy', async () => {
    const referrers = [];
    for (const referrerpolicy of ['No-Referrer', 'origin', 'nonsense']) {
      const file = await servePixels(source);
      await pixelsOf(file.url, { referrerpolicy });
      referrers.push((await file.requests())[0].headers.referer);
    }
    expect(referrers).to.eql([undefined, `${location.origin}/`, location.href]);
  });

  it('passes fetchpriority on', async () => {
    const { fetch } = window;
    const priorities = [];
    window.fetch = (url, init) => (priorities.push(init.priority), fetch(url, init));
    try {
      for (const fetchpriority of ['HIGH', 'low', 'urgent'])
        await pixelsOf((await servePixels(source)).url, { fetchpriority });
    } finally {
      window.fetch = fetch;
    }
    expect(priorities).to.eql(['high', 'low', undefined]);
  });
});

describe('a second origin', () => {
  it('loads with CORS headers', async () => {
    expectSamePixels(await pixelsOf((await servePixels(source, { origin: 'other', cors: true })).url), source);
  });

  it('gives one cors error without them, and shows nothing', async () => {
    const element = create({ src: (await servePixels(source, { origin: 'other' })).url });
    const events = record(element);
    const error = await rejection(element.decode());
    await sleep(50);
    expect(error.code).to.equal('cors');
    expect(error.message).to.include('Access-Control-Allow-Origin');
    expect([events.types, shownPixels(element)]).to.eql([['picture-error'], null]);
  });

  it('loads after a plain <img> has cached a reply without them', async () => {
    const { url } = await servePixels(source, {
      origin: 'other',
      cors: 'when-asked',
      headers: { 'Cache-Control': 'max-age=600' },
    });
    await Object.assign(new Image(), { src: url }).decode();
    expectSamePixels(await pixelsOf(url), source);
  });

  it('gets cookies only under use-credentials', async () => {
    document.cookie = 'flavour=ginger; path=/served';
    const file = await servePixels(source, { origin: 'other', cors: 'credentials' });
    await pixelsOf(file.url);
    await pixelsOf(file.url, { crossorigin: 'use-credentials' });
    expect((await file.requests()).map(({ headers }) => headers.cookie)).to.eql([undefined, 'flavour=ginger']);
  });

  it('gives cors for an image or a canvas that holds its pixels', async () => {
    const image = Object.assign(new Image(), { src: (await servePixels(source, { origin: 'other' })).url });
    await image.decode();
    const canvas = document.createElement('canvas');
    canvas.getContext('2d').drawImage(image, 0, 0);
    for (const srcObject of [image, canvas]) {
      expect(await rejection(Object.assign(create(), { srcObject }).decode())).to.include({ code: 'cors' });
    }
  });
});

describe('the limits', () => {
  afterEach(() => configure({ maxPixels: null, maxBytes: null }));

  it('refuse a picture from its header, before the rest has come', async () => {
    const file = await serve(await png(source, { width: 16385, height: 16384 }), { stallAfter: 2000 });
    const error = await failureOf(file.url);
    expect(error.code).to.equal('too-large');
    expect(error.message).to.include('16385×16384').and.include('maxPixels');
    await until(async () => (await states(file)) === 'cut');
  });

  it('refuse a file from its announced length', async () => {
    const file = await servePixels(source, { length: 256 * 2 ** 20 + 1, stallAfter: 2000 });
    expect((await failureOf(file.url)).message).to.include('maxBytes');
  });

  it('refuse a file of unknown length once too much has come', async () => {
    configure({ maxBytes: 1000 });
    expect(await failureOf((await servePixels(source, { length: null, stallAfter: 2000 })).url)).to.include({
      code: 'too-large',
    });
  });

  it('hold for every kind of source and for the result, to the pixel', async () => {
    configure({ maxPixels: 40 * 30 - 1 });
    for (const srcObject of [
      await png(source),
      new ImageData(40, 30),
      await createImageBitmap(new ImageData(40, 30)),
    ]) {
      expect(await rejection(Object.assign(create(), { srcObject }).decode())).to.include({ code: 'too-large' });
    }
    configure({ maxPixels: 40 * 30 });
    const { url } = await servePixels(source);
    expectSamePixels(await pixelsOf(url), source);
    expect(await failureOf(url, { effect: 'blur', edge: 'grow' })).to.include({ code: 'too-large' });
  });

  it('are set all or not at all', () => {
    expect(() => configure({ maxPixels: 1, maxbytes: 5 })).to.throw(TypeError, 'maxbytes');
    for (const workers of [-1, 1.5, '2', NaN])
      expect(() => configure({ maxPixels: 1, workers })).to.throw(RangeError, 'workers');
    return Object.assign(create(), { srcObject: new ImageData(2, 2) }).decode();
  });
});
