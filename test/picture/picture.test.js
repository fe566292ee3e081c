import { expect } from '@open-wc/testing';
import { Picture, PictureError } from '../../src/picture/index.ts';
import { expectAccurate } from '../support/accuracy.js';
import { create, expectSamePixels, servePixels } from '../support/element.js';
import { png } from '../support/files.js';
import { flat, grey, makeStep, noise, pixelAt, toImageData } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { drawnPixels } from '../support/screen.js';
import { serve } from '../support/serve.js';
import { record, rejection } from '../support/waiting.js';
import { halves, reaches, requestCount, source, watchFetches } from './support.js';

const box = (radius, options) => makeStep({ kind: 'box', radius, ...options });
const blurred = (radius, pixels = source) => reference(pixels, box(radius));
const modified = (picture) => picture.getPixels({ from: 'modified' });
const codeOf = async (promise) => (await rejection(promise)).code;

describe('Picture loading', () => {
  it('starts nothing, and has no pictures until they are ready', async () => {
    const { url } = await servePixels(source);
    const fetches = watchFetches();
    const picture = new Picture(url);
    await serve('a round trip');
    expect([fetches.length, picture.getPicture(), picture.getModifiedPicture(), picture.error]).to.eql([
      0,
      null,
      null,
      null,
    ]);
    const loading = picture.load();
    expect(picture.getPicture()).to.equal(null);
    await loading;
    expect(picture.getPicture()).to.be.instanceOf(ImageBitmap);
    expectSamePixels(drawnPixels(picture.getPicture()), source);
    expect(picture.getModifiedPicture()).to.equal(null);
  });

  it('tells of the download, of the picture once, and of each result', async () => {
    const file = await png(source);
    const { url } = await serve(file);
    const picture = new Picture(url);
    const events = record(picture, { progress: true });
    await Promise.all([picture.load(), picture.load(), picture.blur(1), picture.blur(1, { edge: 'crop' })]);
    const details = (type) => events.filter((event) => event.type === type).map(({ detail }) => detail);
    expect(picture).to.be.instanceOf(EventTarget);
    expect(details('picture-progress').findLast(({ phase }) => phase === 'load')).to.eql({
      phase: 'load',
      loaded: file.size,
      total: file.size,
    });
    expect(details('picture-loaded')).to.eql([{ src: url, width: 13, height: 9 }]);
    expect(
      details('modified-picture-loaded').map(({ width, height, duration }) => [width, height, duration >= 0]),
    ).to.eql([
      [13, 9, true],
      [11, 7, true],
    ]);
  });

  const canvasOf = (canvas) => (canvas.getContext('2d').putImageData(toImageData(source), 0, 0), canvas);
  const SOURCES = {
    'a URL object': async () => new URL((await servePixels(source)).url),
    'an address that redirects': async () => (await serve('', { redirect: (await servePixels(source)).url })).url,
    'a Blob': () => png(source),
    'an ImageData': () => toImageData(source),
    'an ImageBitmap': () => createImageBitmap(toImageData(source)),
    'a canvas': () => canvasOf(Object.assign(document.createElement('canvas'), { width: 13, height: 9 })),
    'an OffscreenCanvas': () => canvasOf(new OffscreenCanvas(13, 9)),
    'an image that is still loading': async () => Object.assign(new Image(), { src: (await servePixels(source)).url }),
    'another Picture': () => new Picture(toImageData(source)),
  };
  for (const [name, make] of Object.entries(SOURCES)) {
    it(`takes ${name}`, async () => expectSamePixels(await new Picture(await make()).getPixels(), source));
  }

  it('takes the modified picture of another, and outlives it', async () => {
    const first = new Picture(toImageData(source));
    first.blur(1);
    const second = new Picture(first);
    await second.load();
    first.dispose();
    expectSamePixels(await second.getPixels(), blurred(1));
  });

  it('takes the result of an element, and starts a lazy one', async () => {
    const element = create({
      src: (await servePixels(source)).url,
      effect: 'blur(2)',
      loading: 'lazy',
      style: 'position: absolute; top: 90000px',
    });
    expectSamePixels(await new Picture(element).getPixels(), blurred(2));
  });

  it('reads pixels as they are at the first call', async () => {
    const pixels = toImageData(source);
    const picture = new Picture(pixels);
    picture.load();
    pixels.data.fill(0);
    expectSamePixels(await picture.getPixels(), source);
  });

  it('keeps the address that it was given, though the URL object changes', async () => {
    const url = new URL((await servePixels(source)).url);
    const picture = new Picture(url);
    url.pathname = '/served/none/file';
    expectSamePixels(await picture.getPixels(), source);
  });

  for (const [options, size] of [
    [{ width: 20, height: 30 }, [20, 30]],
    [{ width: 20 }, [20, 10]],
    [{ width: -1, height: 40 }, [80, 40]],
  ]) {
    it(`scales to ${JSON.stringify(options)}, and filters at that size`, async () => {
      const picture = new Picture((await servePixels(halves(40, 20))).url, options);
      const pixels = await picture.getPixels();
      expect([picture.getPicture().width, picture.getPicture().height]).to.eql(size);
      expect([pixelAt(pixels, 0, 0), pixelAt(pixels, size[0] - 1, size[1] - 1)]).to.eql([
        [255, 0, 0, 255],
        [0, 0, 255, 255],
      ]);
      await picture.blur(2);
      expectSamePixels(await modified(picture), blurred(2, pixels));
    });
  }

  it('refuses an impossible size at once', () => {
    for (const width of [0, -2, 1.5, NaN, Infinity, '10'])
      expect(() => new Picture('a.png', { width })).to.throw(RangeError, /width must be/);
  });

  it('asks with its crossOrigin and referrerPolicy', async () => {
    const plain = await servePixels(source);
    const secret = await servePixels(source);
    await Promise.all([
      new Picture(plain.url).load(),
      new Picture(secret.url, { referrerPolicy: 'no-referrer' }).load(),
    ]);
    expect((await plain.requests())[0].headers).to.have.property('referer');
    expect((await secret.requests())[0].headers).not.to.have.property('referer');
    // A reply that allows every origin does not allow credentials.
    const { url } = await servePixels(source, { origin: 'other', cors: true });
    await new Picture(url).load();
    expect(await codeOf(new Picture(url, { crossOrigin: 'use-credentials' }).load())).to.equal('cors');
  });
});

describe('Picture effects', () => {
  it('starts each effect from the base picture, which stays as it is', async () => {
    const picture = new Picture((await servePixels(source)).url);
    await picture.blur(1);
    await picture.blur(2);
    expectSamePixels(await modified(picture), blurred(2));
    expectSamePixels(drawnPixels(picture.getModifiedPicture()), blurred(2));
    expectSamePixels(await picture.getPixels(), source);
  });

  it('runs a chain in the order made, with no await between its links', async () => {
    const picture = new Picture((await servePixels(source, { delay: 30 })).url);
    picture.blur(2);
    const first = modified(picture);
    picture.blur(1, { from: 'modified' });
    expectSamePixels(await modified(picture), blurred(1, blurred(2)));
    expectSamePixels(await first, blurred(2));
  });

  it('sharpens by the centre weight', async () => {
    const picture = new Picture(
      grey([
        [10, 10, 10],
        [10, 30, 10],
        [10, 10, 10],
      ]),
    );
    await picture.unsharpMask(12);
    expect(pixelAt(await modified(picture), 1, 1)[0]).to.equal((12 * 30 - 80) / 4);
    await picture.unsharpMask();
    expect(pixelAt(await modified(picture), 1, 1)[0]).to.equal((10 * 30 - 80) / 2);
  });

  it('convolves with a divisor and an edge, and reads the kernel at the call', async () => {
    const picture = new Picture(grey([[10, 20, 60]]));
    const kernel = [[1, 0, 3]];
    picture.convolve(kernel, { divisor: 2, edge: 'wrap' });
    kernel[0][0] = 100;
    expectSamePixels(await modified(picture), grey([[(60 + 3 * 20) / 2, (10 + 3 * 60) / 2, (20 + 3 * 10) / 2]]));
  });

  it('applies a list of effects', async () => {
    const picture = new Picture(source);
    await picture.apply('blur(2) invert');
    const { data } = blurred(2);
    expectSamePixels(await modified(picture), {
      ...source,
      data: data.map((level, index) => (index % 4 === 3 ? level : 255 - level)),
    });
  });

  it('keeps translucent pixels exact, and hands out copies', async () => {
    const translucent = noise(16, 16, { translucent: true });
    const picture = new Picture(toImageData(translucent));
    const pixels = await picture.getPixels();
    expect(pixels).to.be.instanceOf(ImageData);
    pixels.data.fill(0);
    expectSamePixels(await picture.getPixels(), translucent);
    await picture.blur(1);
    expectAccurate(await modified(picture), translucent, box(1));
  });

  it('closes a result when the next replaces it', async () => {
    const picture = new Picture(source);
    await picture.blur(1);
    const first = picture.getModifiedPicture();
    const next = picture.blur(2);
    expect(first.width).to.equal(13);
    await next;
    expect([first.width, picture.getModifiedPicture().width, picture.getPicture().width]).to.eql([0, 13, 13]);
  });

  it('makes a file of the modified picture, else of the base', async () => {
    const picture = new Picture(noise(64, 64));
    const decode = async (file) => drawnPixels(await createImageBitmap(file));
    expectSamePixels(await decode(await picture.toBlob()), noise(64, 64));
    picture.blur(1);
    expectSamePixels(await decode(await picture.toBlob()), blurred(1, noise(64, 64)));
    const [coarse, fine] = await Promise.all([picture.toBlob('image/jpeg', 0.1), picture.toBlob('image/jpeg', 1)]);
    expect(coarse.type).to.equal('image/jpeg');
    expect(coarse.size).to.be.below(fine.size);
  });

  it('takes further calls from a listener', async () => {
    const picture = new Picture(source);
    const result = new Promise((resolve) =>
      picture.addEventListener('picture-loaded', () => resolve(picture.blur(1).then(() => modified(picture)))),
    );
    picture.load();
    expectSamePixels(await result, blurred(1));
  });
});

describe('Picture failures', () => {
  it('has no modified picture to start from before an effect', async () => {
    const picture = new Picture(source);
    expect(await codeOf(picture.blur(1, { from: 'modified' }))).to.equal('not-ready');
    expect(await codeOf(modified(picture))).to.equal('not-ready');
    expect(await codeOf(picture.getPixels({ from: 'last' }))).to.equal('invalid-effect');
  });

  it('rejects a bad effect, keeps the last result, and goes on with the chain', async () => {
    const picture = new Picture(source);
    const events = record(picture);
    picture.blur(1);
    const error = await rejection(picture.apply('blurr'));
    expect(error).to.be.instanceOf(PictureError).and.include({ code: 'invalid-effect' });
    expect(picture.error).to.equal(error);
    expect(events.at(-1).detail.error).to.equal(error);
    picture.blur(-1);
    expectSamePixels(await modified(picture), blurred(1));
    expect(picture.error).to.equal(null);
  });

  it('fails a whole chain with one request and one event, and tries again at the next call', async () => {
    const file = await serve('', { status: 500 });
    const picture = new Picture(file.url);
    const events = record(picture);
    const errors = await Promise.all([picture.load(), picture.blur(1), picture.toBlob()].map(rejection));
    expect(new Set([...errors, picture.error]).size).to.equal(1);
    expect(picture.error).to.include({ code: 'network', status: 500 });
    expect([events.types, await requestCount(file)]).to.eql([['picture-error'], 1]);
    await file.replace(await png(source));
    expectSamePixels(await picture.getPixels(), source);
    expect(picture.error).to.equal(null);
  });

  it('names what is wrong with a source', async () => {
    const sources = [null, '', 42, new Blob(['<html>']), (await servePixels(source, { breakAfter: 60 })).url];
    const codes = await Promise.all(sources.map((bad) => codeOf(new Picture(bad).load())));
    expect(codes).to.eql(['not-ready', 'not-ready', 'decode', 'decode', 'network']);
    expect(await codeOf(new Picture(source, { width: 20000, height: 20000 }).load())).to.equal('too-large');
  });
});

describe('Picture stopping', () => {
  it('aborts the download and the waiting calls without an event, and stays usable', async () => {
    const file = await servePixels(source, { stallAfter: 60 });
    const picture = new Picture(file.url);
    const events = record(picture);
    const calls = [picture.load(), picture.blur(1), picture.toBlob()];
    await reaches(file);
    picture.stop();
    expect(await Promise.all(calls.map(codeOf))).to.eql(['aborted', 'aborted', 'aborted']);
    await reaches(file, 'cut');
    expect([events.types, picture.error]).to.eql([[], null]);
    await file.release();
    await picture.blur(1);
    expectSamePixels(await modified(picture), blurred(1));
  });

  it('keeps the last result when filtering is stopped', async () => {
    const picture = new Picture(source);
    await picture.blur(1);
    const stopped = picture.blur(3);
    picture.stop();
    expect(await codeOf(stopped)).to.equal('aborted');
    expectSamePixels(await modified(picture), blurred(1));
  });

  it('aborts one call by its signal, at once, and runs the others', async () => {
    const file = await servePixels(source, { hold: true });
    const picture = new Picture(file.url);
    const control = new AbortController();
    const first = picture.load({ signal: control.signal });
    picture.blur(1);
    const last = picture.apply('blur(3)', { signal: control.signal });
    control.abort('enough');
    for (const call of [first, last]) expect(await rejection(call)).to.include({ code: 'aborted', cause: 'enough' });
    await file.release();
    expectSamePixels(await modified(picture), blurred(1));
    expect(await codeOf(picture.getPixels({ signal: AbortSignal.abort() }))).to.equal('aborted');
  });

  it('leaves a shared download running for the others', async () => {
    const file = await servePixels(source, { hold: true });
    const [first, second] = [new Picture(file.url), new Picture(file.url)];
    first.load();
    const pixels = second.getPixels();
    await reaches(file);
    first.dispose();
    await file.release();
    expectSamePixels(await pixels, source);
    expect(await requestCount(file)).to.equal(1);
  });

  it('frees everything when disposed, and refuses later calls', async () => {
    const file = await servePixels(source);
    const picture = new Picture(file.url);
    await picture.blur(1);
    const bitmaps = [picture.getPicture(), picture.getModifiedPicture()];
    picture.dispose();
    picture.dispose();
    expect([...bitmaps.map(({ width }) => width), picture.getPicture(), picture.getModifiedPicture()]).to.eql([
      0,
      0,
      null,
      null,
    ]);
    expect(await codeOf(picture.load())).to.equal('aborted');
    await file.replace(await png(flat(2, 2, [1, 2, 3, 255])));
    expectSamePixels(await new Picture(file.url).getPixels(), flat(2, 2, [1, 2, 3, 255]));
  });

  it('has no picture after a listener disposes it', async () => {
    const picture = new Picture(source);
    picture.addEventListener('picture-loaded', () => picture.dispose());
    expect(await codeOf(picture.blur(1))).to.equal('aborted');
    await new Picture(source).blur(1);
    expect([picture.getPicture(), picture.getModifiedPicture()]).to.eql([null, null]);
  });
});
