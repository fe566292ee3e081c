import { expect } from '@open-wc/testing';
import { defineEffect, Picture, PictureError, PictureFilter } from '../../src/index.ts';
import { expectAccurate, maxError } from '../support/accuracy.js';
import { canvasOf, create, expectSamePixels, mount, servePixels, shownPixels } from '../support/element.js';
import { png } from '../support/files.js';
import { flat, makeStep, noise, pixelAt, toImageData } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { drawnPixels } from '../support/screen.js';
import { record, rejection, sleep, until } from '../support/waiting.js';

const source = noise(37, 23);
const box = (radius, options) => makeStep({ kind: 'box', radius, ...options });
const blurred = (radius) => reference(source, box(radius));

describe('<picture-filter> filtering', () => {
  it('shows the blurred picture, and tells of it by two events', async () => {
    const { url } = await servePixels(source);
    const element = create({ src: url, effect: 'blur', radius: '2' });
    const events = record(document);
    await element.decode();
    expectSamePixels(shownPixels(element), blurred(2));
    expect(events.types).to.eql(['picture-loaded', 'modified-picture-loaded']);
    expect(events[0].detail).to.eql({ src: url, width: 37, height: 23 });
    expect(events[1].detail).to.include({ width: 37, height: 23 });
    expect(events[1].detail.duration).to.be.at.least(0);
    expect(events.every((event) => event.bubbles && event.composed)).to.equal(true);
    expect(element).to.include({
      status: 'ready',
      complete: true,
      error: null,
      naturalWidth: 37,
      naturalHeight: 23,
      currentSrc: url,
    });
  });

  it('shows the picture as it is without an effect', async () => {
    const element = create({ src: (await servePixels(source)).url });
    const events = record(element);
    await element.decode();
    expectSamePixels(shownPixels(element), source);
    expect(events.types).to.eql(['picture-loaded', 'modified-picture-loaded']);
  });

  it('keeps its canvas off the GPU, where painting it often crashes WebKitGTK', async () => {
    const element = Object.assign(create({ effect: 'blur' }), { srcObject: noise(200, 200) });
    await element.decode();
    expect(canvasOf(element).getContext('2d').getContextAttributes().willReadFrequently).to.equal(true);
  });

  it('changes status as soon as a property is set', async () => {
    const element = create();
    const seen = [element.status];
    element.addEventListener('picture-loaded', () => seen.push(element.status));
    element.src = (await servePixels(source)).url;
    seen.push(element.status);
    await element.decode();
    seen.push(element.status);
    element.effect = 'blur';
    seen.push(element.status, element.complete);
    await element.decode();
    element.src = '';
    seen.push(element.status, element.complete);
    expect(seen).to.eql(['empty', 'loading', 'filtering', 'ready', 'filtering', false, 'empty', true]);
    expect(shownPixels(element)).to.equal(null);
    expect(await rejection(element.decode())).to.include({ code: 'not-ready' });
  });

  it('filters again without loading again', async () => {
    const file = await servePixels(source);
    const element = create({ src: file.url, effect: 'blur' });
    await element.decode();
    const events = record(element);
    element.setAttribute('radius', '3');
    await element.decode();
    expectSamePixels(shownPixels(element), blurred(3));
    expect(events.types).to.eql(['modified-picture-loaded']);
    expect(await file.requests()).to.have.length(1);
  });

  for (const [timing, pause] of Object.entries({
    'in one task': () => {},
    'a microtask apart': async () => {},
    'a task apart': sleep,
  })) {
    it(`ends on the newest of many changes ${timing}`, async () => {
      const element = create({ src: (await servePixels(source)).url, effect: 'blur' });
      await element.decode();
      const announced = [];
      element.addEventListener('modified-picture-loaded', () =>
        announced.push(maxError(shownPixels(element), blurred(element.radius))),
      );
      for (let radius = 2; radius <= 9; radius++) {
        element.radius = radius;
        await pause();
      }
      await element.decode();
      expectSamePixels(shownPixels(element), blurred(9));
      expect(new Set(announced)).to.eql(new Set([0]));
    });

    it(`ends on the newest of many sources ${timing}`, async () => {
      const files = await Promise.all(
        [1, 2, 3].map((seed) => servePixels(noise(5, 5, { seed }), { delay: 150 - 50 * seed })),
      );
      const element = create();
      const events = record(element);
      const done = ((element.src = files[0].url), element.decode());
      for (const { url } of files) {
        element.src = url;
        await pause();
      }
      await done;
      await sleep(150);
      expectSamePixels(shownPixels(element), noise(5, 5, { seed: 3 }));
      expect(events.types).to.eql(['picture-loaded', 'modified-picture-loaded']);
    });
  }

  it('keeps showing results while changes keep coming', async () => {
    const element = create({ effect: 'median', radius: '4' });
    element.srcObject = toImageData(noise(300, 300));
    await element.decode();
    const seen = new Set();
    let turn = 0;
    await until(() => {
      element.effect = `median(4) brightness(${1 - ++turn / 500})`;
      return seen.add(String(shownPixels(element).data.subarray(0, 400))).size > 3;
    });
    expect(element.status).to.equal('filtering');
  });

  it('runs a list, with options from attributes, and sizes the canvas as the result', async () => {
    const element = create({
      src: (await servePixels(source)).url,
      effect: 'blur(2) erode',
      edge: 'crop',
      channels: 'rb',
    });
    await element.decode();
    const options = { edge: 'crop', channels: 5 };
    expectSamePixels(
      shownPixels(element),
      reference(reference(source, box(2, options)), makeStep({ kind: 'min', radius: 1, ...options })),
    );
    expect(element.getBoundingClientRect()).to.include({ width: 31, height: 17 });
    expect(element).to.include({ naturalWidth: 37, naturalHeight: 23 });
  });

  it('takes an array of effects, and knows it by its contents', async () => {
    const element = create({ src: (await servePixels(source)).url });
    const effect = [{ name: 'blur', radius: 2 }];
    element.effect = effect;
    await element.decode();
    element.effect = [{ name: 'blur', radius: 2 }];
    expect(element.status).to.equal('ready');
    element.effect = effect;
    effect[0].radius = 3;
    element.effect = effect;
    await element.decode();
    expectSamePixels(shownPixels(element), blurred(3));
  });

  it('knows a region by its sides, also where they are getters', async () => {
    const rectangleAt = (x) => Object.create({ x, y: 0, width: 1, height: 1 });
    const element = create({ src: (await servePixels(flat(2, 1, [255, 255, 255, 255]))).url, effect: 'invert' });
    for (const x of [0, 1]) {
      await Object.assign(element, { region: rectangleAt(x) }).decode();
      expect(pixelAt(shownPixels(element), x, 0)).to.eql([0, 0, 0, 255]);
    }
  });

  it('reads values as frameworks set them', async () => {
    const element = create({ src: (await servePixels(source)).url, effect: ' Blur ' });
    for (const [value, radius] of [
      ['8', 8],
      [undefined, 1],
      [' 2px ', 2],
      ['', 1],
      [0, 0],
      [null, 1],
    ]) {
      element.radius = value;
      await element.decode();
      expectSamePixels(shownPixels(element), blurred(radius));
    }
    expect(element.getAttributeNames()).to.eql(['src', 'effect']);
  });

  it('resets a property when its attribute is removed, as Vue expects after setting 0', async () => {
    const element = create({ src: (await servePixels(source)).url, effect: 'blur' });
    Object.assign(element, { radius: 0, crossOrigin: 'use-credentials', paused: true, amount: 2 });
    for (const name of ['radius', 'crossOrigin', 'paused', 'class']) element.removeAttribute(name);
    expect(element).to.include({ radius: null, crossOrigin: null, paused: false, amount: 2 });
    await element.decode();
    expectSamePixels(shownPixels(element), blurred(1));
    element.removeAttribute('effect');
    expect([element.effect, element.getAttributeNames()]).to.eql([null, ['src']]);
  });

  it('uses an effect that is defined after it was named', async () => {
    const element = create({ src: (await servePixels(source)).url, effect: 'late-mean' });
    expect(await rejection(element.decode())).to.include({ code: 'invalid-effect' });
    defineEffect('late-mean', { kernel: '1 1 1; 1 1 1; 1 1 1' });
    await element.decode();
    expectSamePixels(shownPixels(element), blurred(1));
  });

  it('hands back exact translucent pixels, which a canvas would round', async () => {
    const translucent = noise(19, 11, { translucent: true });
    const element = create();
    element.srcObject = toImageData(translucent);
    expectSamePixels(await element.getImageData(), translucent);
    element.effect = 'blur(1)';
    expectAccurate(await element.getImageData(), translucent, box(1));
  });

  it('gives the result as a file of the type asked for', async () => {
    const element = create({ src: (await servePixels(source)).url, effect: 'blur' });
    const file = await element.toBlob();
    expect(file.type).to.equal('image/png');
    expectSamePixels(drawnPixels(await createImageBitmap(file)), blurred(1));
    const [rough, fine] = await Promise.all([0.1, 1].map((quality) => element.toBlob('image/jpeg', quality)));
    expect(rough.type).to.equal('image/jpeg');
    expect(rough.size).to.be.below(fine.size);
  });

  const SOURCES = {
    'a Blob': () => png(source),
    'an ImageData': () => toImageData(source),
    'an ImageBitmap': () => createImageBitmap(toImageData(source)),
    'a canvas': () => drawOn(document.createElement('canvas')),
    'an OffscreenCanvas': () => drawOn(new OffscreenCanvas(1, 1)),
    'an image that is still loading': async () =>
      Object.assign(new Image(), { src: (await servePixels(source, { delay: 50 })).url }),
    'a Picture': async () => new Picture((await servePixels(source)).url),
  };
  function drawOn(canvas) {
    Object.assign(canvas, { width: source.width, height: source.height })
      .getContext('2d')
      .putImageData(toImageData(source), 0, 0);
    return canvas;
  }
  for (const [name, make] of Object.entries(SOURCES)) {
    it(`takes ${name} as srcObject, which wins over src`, async () => {
      const other = await servePixels(flat(2, 2, [1, 2, 3, 255]));
      const srcObject = await make();
      const element = Object.assign(create({ src: other.url, effect: 'blur' }), { srcObject });
      await element.decode();
      expectSamePixels(shownPixels(element), blurred(1));
      expect(await other.requests()).to.eql([]);
      element.srcObject = null;
      expect(pixelAt(await element.getImageData(), 0, 0)).to.eql([1, 2, 3, 255]);
    });
  }

  it('neither changes nor takes away the pixels of an ImageData', async () => {
    const srcObject = toImageData(source);
    expectSamePixels(await Object.assign(create({ effect: 'blur' }), { srcObject }).getImageData(), blurred(1));
    expectSamePixels(srcObject, source);
  });

  it('takes the modified picture of a Picture', async () => {
    const picture = new Picture(toImageData(source));
    picture.blur(2);
    const element = Object.assign(create(), { srcObject: picture });
    expectSamePixels(await element.getImageData(), blurred(2));
  });

  it('reports the progress of the download and of long filtering', async () => {
    const file = await png(noise(700, 700));
    const served = await servePixels(noise(700, 700), { stallAfter: 100_000 });
    const element = create({ src: served.url, effect: 'median(30) '.repeat(30) });
    const events = record(element, { progress: true });
    await until(() => events.length);
    expect(events[0].detail).to.include({ phase: 'load', total: file.size });
    expect(events[0].detail.loaded).to.be.within(1, 100_000);
    await served.release();
    const { detail } = await until(() => events.find((event) => event.detail.phase === 'filter'));
    expect(detail.loaded).to.be.within(0, detail.total);
  });

  it('can be registered under further tags, any number of times', async () => {
    for (const tag of [undefined, 'my-picture', 'my-picture']) PictureFilter.define(tag);
    const element = mount(Object.assign(document.createElement('my-picture'), { srcObject: toImageData(source) }));
    await element.decode();
    expect(element).to.be.instanceOf(PictureFilter);
    expect(canvasOf(element).getAttribute('part')).to.equal('canvas');
  });

  it('prefers a property set just after it was defined to one set before', async () => {
    const element = mount(
      Object.assign(document.createElement('upgraded-filter'), {
        src: (await servePixels(source)).url,
        effect: 'none',
        fetchpriority: 'low',
      }),
    );
    PictureFilter.define('upgraded-filter');
    expect(element.fetchPriority).to.equal('low');
    element.effect = 'blur(2)';
    expectSamePixels(await element.getImageData(), blurred(2));
  });

  it('takes properties that were set before it was defined', async () => {
    const element = mount(
      Object.assign(document.createElement('early-picture'), {
        srcObject: toImageData(source),
        effect: 'blur',
        radius: 2,
      }),
    );
    PictureFilter.define('early-picture');
    await element.decode();
    expectSamePixels(shownPixels(element), blurred(2));
    element.radius = 'x';
    expect(await rejection(element.decode())).to.be.instanceOf(PictureError);
  });
});
