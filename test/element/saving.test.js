// `toBlob()` with options, of an element and of a Picture.
import { expect } from '@open-wc/testing';
import { applyEffect, configure, Picture } from '../../src/index.ts';
import { maxError } from '../support/accuracy.js';
import { create, expectSamePixels, servePixels } from '../support/element.js';
import { halvesPng, jpeg, png, svg } from '../support/files.js';
import { meanError, scene } from '../support/likeness.js';
import { defineUnique } from '../support/own-effects.js';
import { flat, noise, paint, pixelAt, seededRandom, toImageData } from '../support/pixels.js';
import { resized, turned } from '../support/reference-editing.js';
import { serve } from '../support/serve.js';
import { colourAt, createCamera, stopTracks } from '../support/video.js';
import { rejection, sleep, until } from '../support/waiting.js';
import { warningsDuring } from '../support/warnings.js';

const source = noise(120, 80);
const JPEG = 'image/jpeg';
const show = (attributes, picture = source) => Object.assign(create(attributes), { srcObject: toImageData(picture) });
const sizeOf = ({ width, height }) => [width, height];
const codeOf = async (promise) => (await rejection(promise)).code;

async function pixelsOf(saving) {
  const bitmap = await createImageBitmap(await saving);
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  return context.getImageData(0, 0, bitmap.width, bitmap.height);
}

afterEach(() => configure({ workers: null }));

for (const [name, open] of Object.entries({
  'an element': (srcObject) => Object.assign(create(), { srcObject }),
  'a Picture': (given) => new Picture(given),
})) {
  describe(`saving ${name}`, () => {
    it('gives a PNG by default, reduced to maxSide as by resize, and never enlarged', async () => {
      expectSamePixels(await pixelsOf(open(source).toBlob({})), source);
      expectSamePixels(await pixelsOf(open(source).toBlob({ maxSide: 500, maxBytes: Infinity })), source);
      const reduced = await pixelsOf(open(await png(source)).toBlob({ maxSide: '25' }));
      expect(maxError(reduced, resized(source, { width: 25, height: 25 }))).to.be.at.most(1);
    });

    it('turns a JPEG upright, reduces it, and drops its EXIF data', async () => {
      const photo = scene(803, 601);
      const file = await open(await jpeg(photo, 6)).toBlob({ type: JPEG, maxSide: 150 });
      expect(await file.text()).not.to.include('Exif');
      expect(meanError(await pixelsOf(file), resized(turned(photo, 1), { width: 150, height: 150 }))).to.be.below(4);
    });

    it('puts a background under it, which for JPEG is white', async () => {
      const clear = flat(16, 16, [0, 0, 0, 0]);
      for (const [options, colour] of [
        [{}, [0, 0, 0, 0]],
        [{ background: 'navy' }, [0, 0, 128, 255]],
        [{ type: JPEG }, [255, 255, 255, 255]],
        [{ type: ' IMAGE/JPEG', background: '#00000080' }, [127, 127, 127, 255]],
      ]) {
        expect(maxError(await pixelsOf(open(clear).toBlob(options)), flat(16, 16, colour))).to.be.at.most(1);
      }
    });

    it('lowers the quality as little as maxBytes needs, and then the size', async () => {
      const saver = open(source);
      const lengthAt = async (quality) => (await saver.toBlob({ type: JPEG, quality })).size;
      const [full, middle, least] = [await lengthAt(), await lengthAt(0.73), await lengthAt(0.5)];
      for (const maxBytes of [full, middle, least])
        expect((await saver.toBlob({ type: JPEG, maxBytes })).size).to.equal(maxBytes);
      const smaller = await saver.toBlob({ type: JPEG, maxBytes: least / 2 });
      expect(smaller.size).to.be.within(0.4 * least, least / 2);
      const { width, height } = await pixelsOf(smaller);
      expect(width / height).to.be.closeTo(1.5, 0.03);
      expect(smaller.size).to.equal((await saver.toBlob({ type: JPEG, quality: 0.5, maxSide: width })).size);
    });

    it('is never over maxBytes, for any type', async () => {
      const [saver, random] = [open(source), seededRandom(3)];
      for (let round = 0; round < 8; round++) {
        const options = {
          type: round % 2 ? JPEG : 'image/png',
          quality: random(),
          maxBytes: Math.round(1500 * 20 ** random()),
        };
        expect((await saver.toBlob(options)).size).to.be.at.most(options.maxBytes);
      }
      expect(await codeOf(saver.toBlob({ maxBytes: 20 }))).to.equal('too-large');
    });

    it('refuses what it cannot do, by name, and warns of a key that means nothing', async () => {
      for (const [key, value, code] of [
        ['type', 'image/jpg', 'environment'],
        ['maxSide', 0, 'invalid-effect'],
        ['maxBytes', '300 kB', 'invalid-effect'],
        ['background', 'whit', 'invalid-effect'],
      ]) {
        const error = await rejection(open(source).toBlob({ [key]: value }));
        expect([error.code, error.message.includes(key === 'type' ? value : key)]).to.eql([code, true]);
      }
      const key = `maxWidth of ${name}`;
      expect(String(await warningsDuring(() => open(source).toBlob({ [key]: 9 })))).to.include(key);
    });

    it('refuses a side that WebP would cut off', async () => {
      expect(await codeOf(open(flat(16400, 1, [0, 0, 0, 255])).toBlob({ type: 'image/webp' }))).to.equal('too-large');
    });

    it('is aborted by its signal, before and during the work', async () => {
      const [saver, control] = [open(source), new AbortController()];
      const saving = saver.toBlob({ signal: control.signal });
      control.abort();
      expect([await codeOf(saving), await codeOf(saver.toBlob({ signal: control.signal }))]).to.eql([
        'aborted',
        'aborted',
      ]);
      expectSamePixels(await pixelsOf(saver.toBlob({})), source);
    });

    it('needs no canvas of over 4096² pixels for a file of 1600', async () => {
      configure({ workers: 0 });
      const { getContext } = OffscreenCanvas.prototype;
      OffscreenCanvas.prototype.getContext = function (...given) {
        return this.width * this.height > 4096 ** 2 ? null : getContext.apply(this, given);
      };
      try {
        const saver = open(await halvesPng(5000, 3500, [255, 0, 0], [0, 0, 255]));
        if ('resolution' in saver) Object.assign(saver, { resolution: 'display', width: 100 });
        const saved = await pixelsOf(saver.toBlob({ maxSide: 1600 }));
        expect([sizeOf(saved), pixelAt(saved, 790, 9), pixelAt(saved, 810, 9)]).to.eql([
          [1600, 1120],
          [255, 0, 0, 255],
          [0, 0, 255, 255],
        ]);
      } finally {
        OffscreenCanvas.prototype.getContext = getContext;
      }
    });
  });
}

describe('what an element saves', () => {
  const soft = scene(1200, 800);
  // Hard edges in one colour show the strength of a blur.
  const photo = paint(1200, 800, (x, y) => pixelAt(soft, x, y).with(0, ((x / 100) ^ (y / 100)) & 1 ? 200 : 60));

  for (const attributes of [
    { effect: 'gaussian-blur(6)' },
    { effect: 'crop(1) pixelate(20) invert(region: 20 10 50 30)' },
    { effect: 'pixelate(8%, region: 35% 10% 30% 40%) rotate(3deg, edge: crop) crop(1) auto-levels' },
    { effect: 'brightness(0)', region: '40 20 60 30', height: 60 },
    { effect: 'brightness(0)', mask: 'linear-gradient(black, transparent 80px)' },
  ]) {
    it(`looks as it does at display, for ${Object.values(attributes).join(' ')}`, async () => {
      for (const [file, maxSide] of [[await png(photo)], [await jpeg(photo), 300]]) {
        const element = Object.assign(create({ ...attributes, resolution: 'display', width: 200 }), {
          srcObject: file,
        });
        const saved = await pixelsOf(element.toBlob({ maxSide }));
        const seen = await element.getImageData();
        expect(saved.width).to.be.at.least(maxSide ?? 700);
        expect(
          meanError(applyEffect(saved, 'resize', { width: seen.width, height: seen.height, fit: 'fill' }), seen),
        ).to.be.below(4);
      }
    });
  }

  it('is the full result, reduced, where a smaller decoding would change the look', async () => {
    const srcObject = await jpeg(paint(400, 240, (x) => [...Array(3).fill(x % 16 < 2 ? 20 : 180), 255]));
    for (const effect of ['auto-levels', 'threshold', 'even-light(3)', 'grain(10%)', 'erode(1)']) {
      const element = Object.assign(create({ effect }), { srcObject });
      const expected = applyEffect(await element.getImageData(), 'resize(50)');
      expectSamePixels(await pixelsOf(element.toBlob({ maxSide: 50 })), expected);
    }
  });

  it('comes with a warning where lengths in pixels have no box to count', async () => {
    const element = show({ effect: 'lens-blur(3)', resolution: 'display', hidden: '' });
    expect(String(await warningsDuring(() => element.toBlob({})))).to.include('lens-blur');
  });

  it("is a stream's frame of the call, though the next has another size", async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 96, height: 48 });
    const context = canvas.getContext('2d');
    const painter = setInterval(() => {
      context.fillStyle = canvas.width === 96 ? 'red' : 'blue';
      context.fillRect(0, 0, 200, 200);
    }, 20);
    const stream = canvas.captureStream();
    const element = Object.assign(create(), { srcObject: stream });
    await element.decode();
    await sleep(100);
    const saving = element.toBlob({});
    Object.assign(canvas, { width: 60, height: 200 });
    const saved = await pixelsOf(saving);
    clearInterval(painter);
    stopTracks(stream);
    expect([sizeOf(saved), colourAt(saved)]).to.eql([[96, 48], 'red']);
  });

  it('has a gradient that follows the box where it is seen', async () => {
    const mask = 'linear-gradient(transparent 75%, black 75%)';
    const element = show(
      { effect: 'brightness(0)', mask, 'mask-origin': 'box', style: 'width: 100px; height: 40px; object-fit: cover' },
      flat(100, 100, [9, 9, 9, 255]),
    );
    const saved = await pixelsOf(element.toBlob({}));
    expect([59, 60].map((y) => pixelAt(saved, 5, y)[0])).to.eql([9, 0]);
  });

  it('is sharp for an SVG that resize enlarges', async () => {
    const element = create({ effect: 'resize(400, fit: contain)' });
    element.srcObject = svg(
      'width="4" height="4"',
      '<rect width="4" height="4" fill="white"/><rect width="2" height="4"/>',
    );
    const saved = await pixelsOf(element.toBlob({}));
    expect([198, 201].map((x) => pixelAt(saved, x, 9)[0])).to.eql([0, 255]);
  });

  it("is a camera's frame", async () => {
    const { stream } = createCamera({ isNumbered: false });
    const saved = await pixelsOf(
      Object.assign(create({ effect: 'crop(1) invert' }), { srcObject: stream }).toBlob({ maxSide: 24 }),
    );
    stopTracks(stream);
    expect([sizeOf(saved), colourAt(applyEffect(saved, 'invert'))]).to.eql([[24, 24], 'red']);
  });

  it('has the effect of the call, or is aborted by a new source, whatever changes when', async () => {
    const random = seededRandom(7);
    const effects = ['invert', 'none', 'crop(1) sepia', 'rotate(90deg)', 'blur(2)'];
    const sources = await Promise.all(
      [1, 2].map(async (seed) => ({
        pixels: noise(40, 30, { seed }),
        ...(await servePixels(noise(40, 30, { seed }), { delay: 10 })),
      })),
    );
    const element = create({ src: sources[0].url });
    const checks = [];
    let [changes, saved] = [0, 0];
    for (let turn = 0; turn < 60; turn++) {
      if (random() < 0.15) element.src = sources[++changes % 2].url;
      element.effect = effects[Math.floor(random() * effects.length)];
      const [expected, changesThen] = [applyEffect(sources[changes % 2].pixels, element.effect), changes];
      const check = async (file) => (expectSamePixels(await pixelsOf(file), expected), saved++);
      checks.push(
        element.toBlob({}).then(check, ({ code }) => expect([code, changes > changesThen]).to.eql(['aborted', true])),
      );
      if (random() < 0.6) await sleep(25 * random());
    }
    await Promise.all(checks);
    expect(saved).to.be.above(0);
  });

  it('keeps its mask, though the element drops it while it loads', async () => {
    const mask = await servePixels(flat(2, 2, [0, 0, 0, 255]), { hold: true });
    const element = show({ effect: 'invert', mask: `url("${mask.url}")` });
    const saving = element.toBlob({});
    await until(() => element.naturalWidth);
    Object.assign(element, { effect: 'none', mask: null });
    await element.decode();
    await sleep(1200);
    await mask.release();
    expectSamePixels(await pixelsOf(saving), applyEffect(source, 'invert'));
  });

  it('has an effect from CSS that was set just before, also in a lazy element far away', async () => {
    const element = create({
      src: (await servePixels(source)).url,
      loading: 'lazy',
      style: 'position: absolute; top: 90000px',
    });
    element.style.setProperty('--picture-effect', 'invert');
    expectSamePixels(await pixelsOf(element.toBlob({})), applyEffect(source, 'invert'));
  });

  it("is nothing without a source, after a failed load or with an invalid effect, and a new source ends a page's endless function", async () => {
    expect(await codeOf(create().toBlob({}))).to.equal('not-ready');
    expect(await codeOf(create({ src: (await serve('', { status: 404 })).url }).toBlob({}))).to.equal('network');
    expect(await codeOf(show({ effect: 'blurr' }).toBlob({}))).to.equal('invalid-effect');
    const element = show({ effect: defineUnique({ pixels: () => new Promise(() => {}) }) });
    const saving = element.toBlob({});
    await until(() => element.naturalWidth);
    element.srcObject = noise(2, 2);
    expect(await codeOf(saving)).to.equal('aborted');
  });
});

describe('what a Picture saves', () => {
  it('comes with a warning for a quality in percent', async () => {
    const warnings = await warningsDuring(() => new Picture(source).toBlob({ type: JPEG, quality: 80 }));
    expect(String(warnings)).to.include('from 0 to 1');
  });

  it('is the result of the calls before, and not of those after', async () => {
    const picture = new Picture(source);
    picture.apply('invert');
    const saving = picture.toBlob({});
    picture.apply('sepia');
    expectSamePixels(await pixelsOf(saving), applyEffect(source, 'invert'));
  });

  it('is nothing where an effect that it should have has failed or was aborted', async () => {
    const picture = new Picture(source);
    await picture.apply('sepia');
    picture.apply('pixelat');
    picture.apply('flip', { from: 'modified' });
    expect(await codeOf(picture.toBlob({}))).to.equal('invalid-effect');
    picture.apply('pixelate', { signal: AbortSignal.abort() });
    expect(await codeOf(picture.toBlob({}))).to.equal('aborted');
    picture.apply('invert');
    expectSamePixels(await pixelsOf(picture.toBlob({})), applyEffect(source, 'invert'));
  });

  it('leaves it to be loaded in full afterwards', async () => {
    const picture = new Picture(await jpeg(scene(400, 200)));
    await picture.toBlob({ maxSide: 50 });
    await picture.load();
    expect(sizeOf(picture.getPicture())).to.eql([400, 200]);
  });
});

describe('a mosaic in a JPEG that is saved small', () => {
  it('has the blocks that were seen', async () => {
    const file = await jpeg(paint(960, 96, (x) => [0, 0, 0].fill(128 + 100 * Math.sin(x / 5)).concat(255)));
    const element = Object.assign(create({ effect: 'pixelate(10)' }), { srcObject: file });
    const seen = resized(await element.getImageData(), { width: 240, height: 240 });
    expect(maxError(await pixelsOf(element.toBlob({ maxSide: 240 })), seen)).to.be.at.most(2);
  });
});
