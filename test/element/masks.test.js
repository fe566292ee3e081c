import { expect } from '@open-wc/testing';
import { configure, defineEffect, Picture, PictureFilter } from '../../src/index.ts';
import { create, expectSamePixels, mount, servePixels, shownPixels } from '../support/element.js';
import { gif, png, svg } from '../support/files.js';
import { heldInputs, INVERTING_CUBE, invertedWhere, maskOf, watchPosts } from '../support/masks.js';
import { flat, noise, paint, pixelAt, toImageData } from '../support/pixels.js';
import { serve } from '../support/serve.js';
import { record, rejection, sleep, until } from '../support/waiting.js';

const source = noise(32, 24);
const isLeft = (x) => x < 16;
const isTop = (x, y) => y < 12;
const [left, top] = [maskOf(source, isLeft), maskOf(source, isTop)];
const [BLACK, WHITE] = [0, 255].map((level) => [level, level, level, 255]);

const show = (properties, attributes) =>
  Object.assign(create(attributes), { srcObject: toImageData(source), effect: 'invert' }, properties);
const countOf = async (file) => (await file.requests()).length;

async function expectInverted(element, isIn) {
  expectSamePixels(await element.getImageData(), invertedWhere(source, isIn));
  expectSamePixels(shownPixels(element), invertedWhere(source, isIn));
}

function draw(pixels, canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 24 })) {
  canvas.getContext('2d').putImageData(toImageData(pixels), 0, 0);
  return canvas;
}

/** Each kind of input that has an address: how it is served and named, and where it has the picture inverted. */
const ADDRESSED = {
  mask: {
    body: () => png(left),
    name: (url) => ({ effect: 'invert', mask: `url("${url}")` }),
    isIn: isLeft,
    badCode: 'decode',
  },
  table: {
    body: async () => new Blob([INVERTING_CUBE], { type: 'text/plain' }),
    name: (url) => ({ effect: `lut(url("${url}"))` }),
    badCode: 'invalid-effect',
  },
};

afterEach(() => configure({ maxBytes: null, workers: null }));

describe("an element's mask", () => {
  const MASKS = {
    gradient: () => 'linear-gradient(to right, black 50%, transparent 50%)',
    'relative address': async () => `url(${new URL((await servePixels(left)).url).pathname})`,
    URL: async () => new URL((await servePixels(left)).url),
    Blob: () => png(left),
    ImageData: () => toImageData(left),
    'plain pixels': () => left,
    canvas: () => draw(left),
    ImageBitmap: () => createImageBitmap(toImageData(left)),
    Picture: () => new Picture(left),
    element: () => show({ srcObject: left, effect: '' }),
  };
  for (const [kind, make] of Object.entries(MASKS)) {
    it(`can be given as ${kind}, by the property and in an entry`, async () => {
      const mask = await make();
      await expectInverted(show({ mask }), isLeft);
      await expectInverted(show({ effect: [{ name: 'invert', mask }] }), isLeft);
    });
  }

  it('follows the attributes mask and mask-mode', async () => {
    const { url } = await servePixels(paint(32, 24, (x) => (isLeft(x) ? WHITE : BLACK)));
    const element = show({}, { mask: `url(${url})` });
    await expectInverted(element);
    element.setAttribute('mask-mode', 'luminance');
    await expectInverted(element, isLeft);
    element.removeAttribute('mask');
    await expectInverted(element);
  });

  it('can differ from entry to entry, beside a table', async () => {
    const effect = [
      { name: 'invert', mask: left },
      { name: 'lut', table: INVERTING_CUBE, mask: top },
    ];
    await expectInverted(show({ effect }), (x, y) => isLeft(x) !== isTop(x, y));
  });

  it('is read when it is set, also before there is an effect, and at no other time', async () => {
    const canvas = draw(left);
    const element = show({ effect: '', mask: canvas });
    draw(top, canvas);
    await element.decode();
    element.effect = 'invert';
    await expectInverted(element, isLeft);
    element.amount = 1;
    await expectInverted(element, isLeft);
    element.mask = canvas;
    expect(element.status).to.equal('filtering');
    await expectInverted(element, isTop);
  });

  it('is read again when the array that holds it is set again', async () => {
    const effect = [{ name: 'invert', mask: toImageData(left) }];
    const element = show({ effect });
    await expectInverted(element, isLeft);
    effect[0].mask.data.set(top.data);
    element.effect = effect;
    await expectInverted(element, isTop);
  });

  it('is kept, in an array too, while the effect is invalid or CSS overrides it', async () => {
    const canvas = draw(left);
    const element = show({ effect: [{ name: 'invert', mask: canvas }] });
    await element.decode();
    draw(top, canvas);
    element.amount = -1;
    await rejection(element.decode());
    element.amount = 1;
    await expectInverted(element, isLeft);

    element.resolution = 'natural';
    element.style.setProperty('--picture-effect', 'none');
    await element.decode();
    element.effect = [{ name: 'invert', mask: canvas }];
    draw(left, canvas);
    await element.decode();
    element.style.removeProperty('--picture-effect');
    await expectInverted(element, isTop);
  });

  it('is not asked for again when an error makes a framework set an equal array', async () => {
    const file = await serve('Gone', { status: 404 });
    const makeEffect = () => [{ name: 'invert', mask: `url(${file.url})` }];
    const element = show({ effect: makeEffect() });
    await rejection(element.decode());
    const requests = await countOf(file);
    element.effect = makeEffect();
    expect(element.status).to.equal('error');
    await rejection(element.decode());
    expect(await countOf(file)).to.equal(requests);
  });

  const FAULTS = {
    'another mask is missing': async () => ({ name: 'sepia', mask: `url(${(await serve('', { status: 404 })).url})` }),
    'a table is bad': () => ({ name: 'lut', table: 'no table' }),
    'a value is bad': () => ({ name: 'blur', radius: -3 }),
    'a canvas is empty': () => ({ name: 'sepia', mask: Object.assign(draw(top), { width: 0 }) }),
  };
  for (const [fault, makeEntry] of Object.entries(FAULTS)) {
    it(`brings no second error in an equal array where ${fault}`, async () => {
      const entries = [{ name: 'invert', mask: draw(left) }, await makeEntry()];
      const element = show({ effect: [...entries] });
      const events = record(element);
      element.addEventListener('picture-error', (event) => event.preventDefault());
      await rejection(element.decode());
      for (let render = 0; render < 3; render++) {
        element.effect = [...entries];
        expect(element.status).to.equal('error');
        await sleep(30);
      }
      expect(events.types.filter((type) => type === 'picture-error')).to.have.length(1);
    });
  }

  it('ends its error in an equal array once it can be read', async () => {
    const canvas = Object.assign(draw(left), { width: 0 });
    const makeEffect = () => [{ name: 'invert', mask: canvas }];
    const element = show({ effect: makeEffect() });
    await rejection(element.decode());
    canvas.width = 32;
    for (const pixels of [left, top]) {
      draw(pixels, canvas);
      element.effect = makeEffect();
    }
    await until(() => element.status === 'ready');
    await expectInverted(element, isTop);
  });

  it('is read from an equal array during an error of the source', async () => {
    const canvas = draw(left);
    const makeEffect = () => [{ name: 'invert', mask: canvas }];
    const element = show({ effect: makeEffect(), srcObject: new Blob(['no picture']) });
    await rejection(element.decode());
    draw(top, canvas);
    element.effect = makeEffect();
    element.srcObject = source;
    await expectInverted(element, isTop);
  });

  for (const kind of ['Blob', 'ImageBitmap']) {
    it(`is read only once as ${kind}, whatever else changes in its array`, async () => {
      const mask = await MASKS[kind]();
      const element = show({ effect: [{ name: 'invert', amount: 0.5, mask }] });
      await element.decode();
      mask.close?.();
      element.effect = [{ name: 'invert', mask }];
      await expectInverted(element, isLeft);
      element.effect = [{ name: 'invert', mask }];
      expect(element.status).to.equal('ready');
    });
  }

  it('may be closed or revoked as soon as it is set', async () => {
    const bitmap = await createImageBitmap(toImageData(left));
    const element = show({ mask: bitmap });
    bitmap.close();
    await expectInverted(element, isLeft);
    const url = URL.createObjectURL(await png(top));
    element.mask = `url(${url})`;
    URL.revokeObjectURL(url);
    await expectInverted(element, isTop);
  });

  it('is an error where it is no picture, or the element itself', async () => {
    const element = show({ mask: { data: new Uint8ClampedArray(3), width: 1, height: 1 } });
    expect((await rejection(element.decode())).message).to.include('mask');
    element.mask = element;
    expect((await rejection(element.decode())).message).to.include('the element itself');
    expect(shownPixels(element)).to.equal(null);
  });

  it('is stretched and drawn sharp where it is an SVG', async () => {
    for (const attributes of ['viewBox="0 0 2 2"', 'width="2" height="2"']) {
      const { url } = await serve(svg(attributes, '<rect width="1" height="2"/>'));
      await expectInverted(show({ mask: `url(${url})` }), isLeft);
    }
  });

  it('covers the same part at both resolutions', async () => {
    const black = flat(400, 200, BLACK);
    for (const mask of [maskOf(black, (x) => x < 100), 'linear-gradient(to right, black 25%, transparent 25%)']) {
      for (const resolution of ['natural', 'display']) {
        const pixels = await show({ srcObject: black, mask, resolution }, { width: 40 }).getImageData();
        expect(pixels.width).to.equal(resolution === 'natural' ? 400 : 40 * devicePixelRatio);
        const along = (share) => pixelAt(pixels, Math.floor(share * pixels.width), 5);
        expect([0, 0.2, 0.3, 0.99].map(along)).to.eql([WHITE, WHITE, BLACK, BLACK]);
      }
    }
  });

  it('stays on its part of an SVG that is redrawn for a box of another shape', async () => {
    const { url } = await serve(svg('width="20" height="20" viewBox="0 0 20 20"', '<rect width="20" height="20"/>'));
    const mask = 'linear-gradient(to right, black 5px, transparent 5px)';
    const element = create({ src: url, effect: 'invert', mask, width: 200, height: 100 });
    await element.decode();
    const copy = element.shadowRoot.querySelectorAll('canvas')[1];
    const along = (share) => [...copy.getContext('2d').getImageData(share * copy.width, 9, 1, 1).data];
    expect([0.02, 0.23, 0.27, 0.98].map(along)).to.eql([WHITE, WHITE, BLACK, BLACK]);
  });

  it('comes with the picture to a worker that replaces a dead one', async () => {
    configure({ workers: 1 });
    const posts = watchPosts();
    const element = show({ effect: 'lut', table: INVERTING_CUBE, mask: draw(left), amount: 0.5 });
    await element.decode();
    const { worker } = posts.findLast(({ images }) => images.length === 3);
    worker.terminate();
    element.amount = 1;
    await expectInverted(element, isLeft);
    expect(posts.findLast(({ images }) => images.length === 3).worker).not.to.equal(worker);
  });

  it('leaves an animation playing, also after it has failed', async () => {
    const { url } = await serve(gif(32, 24, [BLACK, WHITE], [20, 20], 0));
    const element = Object.assign(create({ src: url, effect: 'invert' }), { mask: left });
    const showsFrame = (colour) => {
      const pixels = shownPixels(element);
      return pixels && pixelAt(pixels, 31, 0)[0] === colour[0] && pixelAt(pixels, 0, 0)[0] === 255 - colour[0];
    };
    for (const colour of [BLACK, WHITE]) await until(() => showsFrame(colour));
    element.mask = new Blob(['no picture']);
    expect((await rejection(element.decode())).code).to.equal('decode');
    element.mask = left;
    for (const colour of [BLACK, WHITE, BLACK]) await until(() => showsFrame(colour));
  });
});

describe('a stream of masks', () => {
  /** Sets a new mask in every task, until results for both of two masks have shown. */
  async function stream(element, makeMask) {
    const seen = new Set();
    await until(() => {
      const pixels = shownPixels(element);
      if (pixels) seen.add(pixelAt(pixels, 0, 23)[0] === pixelAt(source, 0, 23)[0] ? top : left);
      element.mask = makeMask(seen.has(left) ? top : left);
      return seen.size === 2;
    });
  }

  it('gives results as it goes, and leaves only the last mask with the workers', async () => {
    const posts = watchPosts();
    const element = show();
    const canvas = draw(left);
    await stream(element, (pixels) => draw(pixels, canvas));
    await expectInverted(element, isTop);
    await until(() => heldInputs(posts).length === 1);
  });

  it('gives results where each mask takes longer to load than the next to come', async () => {
    const files = new Map();
    for (const mask of [left, top]) files.set(mask, await servePixels(mask, { delay: 40 }));
    let count = 0;
    await stream(show(), (pixels) => `url(${files.get(pixels).url}?${count++})`);
  });

  it('is not held up by a stalled download before it', async () => {
    const stalled = await servePixels(left, { hold: true });
    const element = show({ mask: `url(${stalled.url})` });
    await until(() => element.status === 'filtering');
    await stream(element, toImageData);
  });
});

for (const [role, { body, name, isIn, badCode }] of Object.entries(ADDRESSED)) {
  describe(`a ${role} with an address`, () => {
    const serveIt = async (options) => serve(await body(), options);

    it('hides the bare picture until it has come, and is asked for once however a slider moves', async () => {
      const file = await serveIt({ hold: true });
      const element = show({ effect: '' });
      await element.decode();
      Object.assign(element, name(file.url));
      for (const amount of [0.1, 0.2, 0.3, 1]) {
        element.amount = amount;
        await sleep(20);
        expect([element.status, shownPixels(element)]).to.eql(['filtering', null]);
      }
      await until(() => countOf(file));
      await file.release();
      await expectInverted(element, isIn);
      expect(await countOf(file)).to.equal(1);
    });

    it('loads beside the source, and not before a lazy element does', async () => {
      const [file, picture] = [await serveIt(), await servePixels(source, { hold: true })];
      const element = create({ loading: 'lazy', src: picture.url, style: 'position: absolute; top: 9000px' });
      Object.assign(element, name(file.url));
      await sleep(50);
      expect(await countOf(file)).to.equal(0);
      void element.decode();
      await until(() => countOf(file));
      await picture.release();
      await expectInverted(element, isIn);
    });

    it('is shared by elements, and is neither loaded nor sent for a new amount or source', async () => {
      configure({ workers: 1 });
      const file = await serveIt({ headers: { 'Cache-Control': 'no-store' } });
      const elements = [1, 2, 3].map(() => show(name(file.url)));
      await Promise.all(elements.map((element) => element.decode()));
      const posts = watchPosts();
      for (const amount of [0.5, 1]) {
        await Promise.all(elements.map((element) => Object.assign(element, { amount }).decode()));
      }
      expect(posts.filter(({ type }) => type === 'run').map(({ images }) => images.length)).to.eql(Array(6).fill(2));
      elements[0].srcObject = toImageData(source);
      await expectInverted(elements[0], isIn);
      expect(heldInputs(posts)).to.have.length(1);
      expect(await countOf(file)).to.equal(1);
    });

    const FAULTS = {
      'is missing': [() => serve('Not found', { status: 404 }), 'network'],
      'may not be read': [() => serveIt({ origin: 'other' }), 'cors'],
      'is another kind of file': [() => serve('<!doctype html><p>Hello', { type: 'text/html' }), badCode],
      'has too many bytes': [() => (configure({ maxBytes: 20 }), serveIt()), 'too-large'],
    };
    for (const [fault, [serveBad, code]] of Object.entries(FAULTS)) {
      it(`is the element's error where it ${fault}, and nothing shows`, async () => {
        const element = create({ src: (await servePixels(source)).url, fallback: 'css' });
        element.addEventListener('picture-error', (event) => event.preventDefault());
        await element.decode();
        const { url } = await serveBad();
        const events = record(Object.assign(element, name(url)));
        const error = await rejection(element.decode());
        expect([error.code, events.types]).to.eql([code, ['picture-error']]);
        expect(error.message).to.include(url).and.include(role);
        expect([shownPixels(element), element.shadowRoot.querySelector('img[part]')]).to.eql([null, null]);
      });
    }

    const RETRIES = {
      'being set again': (element, url) => Object.assign(element, name(url)),
      'reload()': (element) => element.reload(),
      'a new source': (element) => (element.srcObject = toImageData(source)),
    };
    for (const [way, retry] of Object.entries(RETRIES)) {
      it(`is tried again by ${way}, and not by a new amount`, async () => {
        const file = await serve('Busy', { status: 503 });
        const element = show(name(file.url));
        expect((await rejection(element.decode())).status).to.equal(503);
        await file.replace(await body(), {});
        element.amount = 1;
        expect((await rejection(element.decode())).status).to.equal(503);
        retry(element, file.url);
        await expectInverted(element, isIn);
      });
    }

    it('is not loaded again after CSS has overridden the effect for a while', async () => {
      const file = await serve(await body(), { headers: { 'Cache-Control': 'no-store' } });
      const element = show({ ...name(file.url), resolution: 'natural' });
      await element.decode();
      element.style.setProperty('--picture-effect', 'none');
      await element.decode();
      element.style.removeProperty('--picture-effect');
      await expectInverted(element, isIn);
      expect(await countOf(file)).to.equal(1);
    });

    it('comes past the cache on reload()', async () => {
      const file = await serveIt({ headers: { 'Cache-Control': 'max-age=999' } });
      const element = show(name(file.url));
      await element.decode();
      element.reload();
      await expectInverted(element, isIn);
      expect(await countOf(file)).to.equal(2);
    });

    it('is not printed by the browser without it', async () => {
      const file = await serveIt({ hold: true });
      const element = create({ src: (await servePixels(source)).url });
      await Object.assign(element, name(file.url)).updateComplete;
      dispatchEvent(new Event('beforeprint'));
      expect(element.shadowRoot.querySelector('img[part]')).to.equal(null);
      dispatchEvent(new Event('afterprint'));
      await until(() => countOf(file));
      await file.release();
      await expectInverted(element, isIn);
    });

    it('is given up while it stalls, for another or when the element leaves', async () => {
      const isCut = async (file) => (await file.requests())[0].state === 'cut';
      const [first, second] = [await serveIt({ hold: true }), await serveIt({ hold: true })];
      const element = show(name(first.url));
      await until(() => countOf(first));
      Object.assign(element, name(second.url));
      await until(async () => (await isCut(first)) && countOf(second));
      element.remove();
      await until(() => isCut(second));
      await second.replace(await body(), {});
      await expectInverted(mount(element), isIn);
    });

    it('is dropped by the workers when it is no longer named, and while the element rests', async () => {
      const posts = watchPosts();
      const element = show(name((await serveIt()).url));
      await element.decode();
      const [first] = heldInputs(posts);
      await Object.assign(element, name((await serveIt()).url)).decode();
      expect(heldInputs(posts)).to.have.length(1).and.not.include(first);
      element.remove();
      await until(() => !heldInputs(posts).length);
      mount(element).amount = 1;
      await expectInverted(element, isIn);
    });

    it('is not loaded again when the page takes over from the workers', async () => {
      const file = await serveIt();
      const element = show(name(file.url));
      await element.decode();
      configure({ workers: 0 });
      element.amount = 1;
      await expectInverted(element, isIn);
      expect(await countOf(file)).to.equal(1);
    });
  });
}

describe("a script's mask and table", () => {
  it('are not sent again for a new radius, to helpers either', async () => {
    configure({ workers: 2 });
    const picture = noise(512, 512);
    const table = `# ${'padding '.repeat(200_000)}\n${INVERTING_CUBE}`;
    const element = show({ srcObject: picture, effect: 'median lut', radius: 5, mask: picture, table });
    await element.decode();
    const posts = watchPosts();
    await Object.assign(element, { radius: 6 }).decode();
    expect(posts.map(({ type }) => type)).to.include('run');
    expect(posts.reduce((sum, { bytes }) => sum + bytes, 0)).to.be.below(1000);
  });

  it('are not written out to tell a change, and nor is a list that is too long', async () => {
    const element = show();
    let reads = 0;
    const count = { get: (target, key) => ((reads += key === '1'), target[key]) };
    const pixels = { ...left, extra: new Proxy([1, 2], count) };
    Object.assign(element, { mask: pixels, effect: [{ name: 'invert', mask: pixels }] });
    element.matrix = new Proxy(Array(2e6), count);
    await expectInverted(element, isLeft);
    expect(reads).to.equal(0);
  });

  it('is no change where it is the same text, and an error that names the line where it is bad', async () => {
    const element = show({ effect: 'lut', table: INVERTING_CUBE });
    await expectInverted(element);
    element.table = INVERTING_CUBE;
    expect(element.status).to.equal('ready');
    element.table = INVERTING_CUBE.replace('0 1 1', '0 1,5 1');
    const { code, message } = await rejection(element.decode());
    expect([code, shownPixels(element)]).to.eql(['invalid-effect', null]);
    expect(message).to.match(/line 3/i);
  });
});

describe('a shadow under edge="grow"', () => {
  it('makes the element larger on the side where it falls', async () => {
    const element = show({ effect: 'drop-shadow(8px -4px 0 black)', edge: 'grow' });
    const pixels = await element.getImageData();
    expect([pixels.width, pixels.height, element.offsetWidth, element.offsetHeight]).to.eql([40, 28, 40, 28]);
    expect([pixelAt(pixels, 0, 4), pixelAt(pixels, 39, 0)]).to.eql([pixelAt(source, 0, 0), BLACK]);
    expect([element.naturalWidth, element.naturalHeight]).to.eql([32, 24]);
  });

  it('leaves the box as it is at display, and grows by CSS pixels', async () => {
    const effect = 'drop-shadow(8px -4px 0 black)';
    const element = show({ effect, edge: 'grow', resolution: 'display' }, { width: 64 });
    const { width, height } = await element.getImageData();
    expect([width, height]).to.eql([72 * devicePixelRatio, 52 * devicePixelRatio]);
    expect([element.offsetWidth, element.offsetHeight]).to.eql([64, 48]);
  });
});

describe('names that a page had put to its own use', () => {
  for (const parameter of ['mask', 'maskMode', 'table']) {
    it(`${parameter} stays a parameter of the page's effect`, async () => {
      const name = `times-${parameter.toLowerCase()}`;
      defineEffect(name, { parameters: { [parameter]: 1, divisor: 1 }, kernel: (values) => [[values[parameter]]] });
      const srcObject = flat(2, 2, [10, 20, 30, 255]);
      for (const properties of [{ effect: [{ name, [parameter]: 3 }] }, { effect: name, [parameter]: 3 }]) {
        const pixels = await show({ srcObject, ...properties }).getImageData();
        expect(pixelAt(pixels, 0, 0)).to.eql([30, 60, 90, 255]);
      }
      const picture = new Picture(srcObject);
      await picture.apply(name, { [parameter]: 2 });
      expect(pixelAt(await picture.getPixels({ from: 'modified' }), 0, 0)).to.eql([20, 40, 60, 255]);
    });
  }

  it("a page's effect replaces the built-in one in elements that show it, also out of the document", async () => {
    const elements = [1, 2].map(() => show({ effect: 'threshold' }));
    await Promise.all(elements.map((element) => element.decode()));
    elements[1].remove();
    const events = record(elements[0]);
    defineEffect('threshold', { kernel: [[1]] });
    expect(elements[0].status).to.equal('filtering');
    await until(() => events.length);
    for (const element of elements) expectSamePixels(await element.getImageData(), source);
  });

  it("a subclass's members are not taken for options", async () => {
    class Masked extends PictureFilter {
      static properties = { mask: { type: Boolean } };
      maskMode = 'round';
      table() {}
    }
    Masked.define('masked-picture');
    const element = mount(Object.assign(new Masked(), { srcObject: source, effect: 'invert' }));
    element.setAttribute('mask', '');
    await expectInverted(element);
    expect(element.mask).to.equal(true);
  });
});
