// Geometry and overlays in an element and in a Picture.
import { expect } from '@open-wc/testing';
import { applyEffect, configure, Picture } from '../../src/index.ts';
import { maxError } from '../support/accuracy.js';
import { create, expectSamePixels, servePixels, shownPixels } from '../support/element.js';
import { gif, jpeg, png, svg } from '../support/files.js';
import { meanError, scene } from '../support/likeness.js';
import { defineUnique, invert } from '../support/own-effects.js';
import { crop, flat, noise, paint, pixelAt, toImageData } from '../support/pixels.js';
import { mirrored, resized, turned } from '../support/reference-editing.js';
import { serve } from '../support/serve.js';
import { colourAt, createCamera, stopTracks } from '../support/video.js';
import { rejection, sleep, until } from '../support/waiting.js';

const source = noise(200, 100);
const RED = [255, 0, 0, 255];
const show = (attributes, picture = source) => Object.assign(create(attributes), { srcObject: toImageData(picture) });
const boxOf = (element) => [element.offsetWidth, element.offsetHeight];
const sizeOf = ({ width, height }) => [width, height];

afterEach(() => configure({ workers: null }));

describe('geometry in an element', () => {
  for (const resolution of ['natural', 'display']) {
    it(`gives it the box of the result at ${resolution}, already when the source has loaded`, async () => {
      const element = show({ effect: 'rotate(90deg) crop(0 0 80 160) blur(1)', resolution });
      let early;
      element.addEventListener('picture-loaded', () => (early = boxOf(element)));
      await element.decode();
      expect([early, boxOf(element), [element.naturalWidth, element.naturalHeight]]).to.eql([
        [80, 160],
        [80, 160],
        [200, 100],
      ]);
      expectSamePixels(shownPixels(element), applyEffect(source, element.effect));
      element.style.width = '40px';
      element.effect = 'crop(1)';
      await element.decode();
      expect(boxOf(element)).to.eql([40, 40]);
    });

    it(`keeps showing results in a drag of the angle at ${resolution}`, async () => {
      const element = show({ effect: 'rotate', angle: 1, resolution, style: 'width: 150px' });
      await element.decode();
      const heights = new Set();
      for (let angle = 2; heights.size < 5; angle = (angle % 80) + 1) {
        element.angle = angle;
        await sleep(10);
        const { width, height } = shownPixels(element);
        expect(width).to.be.above(0);
        heights.add(height);
      }
      element.angle = 90;
      await element.decode();
      expect(boxOf(element)).to.eql([150, 300]);
    });
  }

  it('takes no argument from an attribute but the angle', async () => {
    const element = show({
      effect: 'resize(50) rotate',
      angle: 180,
      width: 30,
      height: 30,
      size: 3,
      radius: 9,
      region: '0 0 1 1',
    });
    expectSamePixels(await element.getImageData(), applyEffect(source, 'resize(50) rotate(180)'));
  });

  for (const workers of [0, 1, 3]) {
    it(`gives the bytes of applyEffect with ${workers} workers, as does a Picture`, async () => {
      configure({ workers });
      const large = noise(1500, 1100);
      const effect =
        'lens-blur(0.4%) resize(1400) even-light(4) rotate(5deg, edge: crop) crop(1) auto-levels lens-blur(9)';
      const expected = applyEffect(large, effect);
      expectSamePixels(await show({ effect }, large).getImageData(), expected);
      const picture = new Picture(large);
      await picture.apply(effect);
      expectSamePixels(await picture.getPixels({ from: 'modified' }), expected);
    });
  }

  it('does not make the picture again for a change of a later effect', async () => {
    let calls = 0;
    const counted = defineUnique({ pixels: (image) => void (calls++, invert(image)) });
    const element = show();
    for (const later of ['', 'blur(1)', 'sepia', '']) {
      element.effect = `${counted} crop(1) ${later}`;
      expectSamePixels(await element.getImageData(), applyEffect(source, `invert crop(1) ${later}`));
    }
    expect(calls).to.equal(1);
    element.effect = `${counted} crop(2)`;
    expectSamePixels(await element.getImageData(), applyEffect(source, 'invert'));
  });

  it("calls a page's function for each apply() of a Picture", async () => {
    let level = 0;
    const effect = `${defineUnique({ pixels: ({ data }) => data.fill(level) })} flip`;
    const picture = new Picture(source);
    for (level of [200, 255]) {
      await picture.apply(effect);
      expect((await picture.getPixels({ from: 'modified' })).data[3]).to.equal(level);
    }
  });

  it('makes it again for another mask before the geometry', async () => {
    const element = show({ effect: 'invert flip' });
    for (const mask of [flat(2, 2, RED), flat(2, 2, [0, 0, 0, 0])]) {
      element.mask = mask;
      expectSamePixels(await element.getImageData(), applyEffect(source, 'invert flip', { mask }));
    }
  });

  it('counts as no effect, so its result is cleared when one is asked for', async () => {
    const element = show({ effect: 'flip' });
    await element.decode();
    element.effect = 'rotate(9deg)';
    expect(element.shadowRoot.querySelector('canvas').width).to.equal(200);
    element.effect = 'flip blur(9)';
    expect(element.shadowRoot.querySelector('canvas').width).to.equal(0);
  });

  it('counts the upright picture in each EXIF orientation', async () => {
    const stored = scene(128, 64);
    const uprights = [
      stored,
      mirrored(stored),
      turned(stored, 2),
      mirrored(turned(stored, 2)),
      mirrored(turned(stored, 1)),
      turned(stored, 1),
      mirrored(turned(stored, 3)),
      turned(stored, 3),
    ];
    for (const [index, upright] of uprights.entries()) {
      const expected = turned(crop(upright, 8, 16, 48, 32), 1);
      for (const [resolution, width] of [
        ['natural', 32],
        ['display', 8],
      ]) {
        const element = create({ effect: 'crop(8 16 48 32) rotate(90deg)', resolution, width });
        element.srcObject = await jpeg(stored, index + 1);
        const seen = await element.getImageData();
        expect(meanError(seen, resized(expected, { width, height: 99 })), `${index + 1} at ${resolution}`).to.be.below(
          5,
        );
      }
    }
  });

  it('turns each frame of a GIF and of a camera', async () => {
    const element = create({ effect: 'rotate(90deg)' });
    element.srcObject = gif(8, 4, [RED, [0, 0, 255]], [30, 30], 0);
    await element.decode();
    await until(() => shownPixels(element).data[2] === 255);
    expect(sizeOf(shownPixels(element))).to.eql([4, 8]);

    const { stream } = createCamera({ isNumbered: false });
    Object.assign(element, { srcObject: stream, effect: 'flip crop(1)', resolution: 'display', width: 20 });
    const frame = await element.getImageData();
    stopTracks(stream);
    expect([sizeOf(frame), colourAt(frame)]).to.eql([[20, 20], 'red']);
  });
});

describe('geometry at display', () => {
  const photo = scene(1200, 800);

  for (const effect of [
    'crop(300 100 600 500)',
    'gaussian-blur(1%) rotate(12deg) auto-color',
    'invert(region: 10% 10% 30% 40%) resize(700) crop(100 0 400 400)',
    'perspective(100 50; 1100 0; 1200 800; 0 700) flip',
    'sobel flip',
  ]) {
    it(`looks as the result at natural does, for ${effect}`, async () => {
      const seen = await show({ effect, resolution: 'display', width: 100 }, photo).getImageData();
      expect(seen.width).to.equal(100);
      expect(
        meanError(seen, applyEffect(photo, [effect, { name: 'resize', width: 100, height: seen.height, fit: 'fill' }])),
      ).to.be.below(2.5);
    });
  }

  it('shows nothing of what a crop has cut off', async () => {
    const framed = paint(1600, 1200, (x, y) => (x >= 803 && x < 1405 && y >= 403 && y < 1005 ? [0, 0, 0, 255] : RED));
    const seen = await show(
      { effect: 'crop(803 403 602 602)', resolution: 'display', width: 70 },
      framed,
    ).getImageData();
    expectSamePixels(seen, flat(70, 70, [0, 0, 0, 255]));
  });

  it('counts CSS pixels after the geometry', async () => {
    const seen = await show(
      { effect: 'crop(1) brightness(0, region: 0 0 10 10)', resolution: 'display', width: 40 },
      photo,
    ).getImageData();
    expect([9, 10].map((at) => pixelAt(seen, at, at)[1] === 0)).to.eql([true, false]);
  });

  it('refuses lengths in pixels before it, also where srcset asks for display', async () => {
    const { url } = await servePixels(source);
    for (const attributes of [{ src: url, resolution: 'display' }, { srcset: `${url} 1x` }]) {
      for (const before of [
        'blur(3)',
        'pixelate',
        'drop-shadow(1px 1px)',
        'invert(region: 0 0 9 9%)',
        'sepia(mask: linear-gradient(red 9px, transparent))',
      ]) {
        const { code, message } = await rejection(create({ ...attributes, effect: `${before} crop(1)` }).decode());
        expect(code).to.equal('invalid-effect');
        expect(message).to.include(before.split('(')[0]).and.include('in %');
      }
    }
  });

  it('counts the fixed lengths in a preset as pixels, though that is given a percentage', async () => {
    const presetOf = (effect) => defineUnique({ parameters: { radius: 1 }, effect });
    const showSmall = (effect) => show({ effect, resolution: 'display', width: 100 }, photo);
    const inner = presetOf(({ radius }) => [
      { name: 'blur', radius },
      { name: 'pixelate', size: 20 },
    ]);
    for (const preset of [inner, presetOf(({ radius }) => `${inner}(${radius})`), presetOf('pixelate(20)')]) {
      const { message } = await rejection(showSmall(`${preset}(1%) flip`).decode());
      expect(message).to.include('pixelate cannot have lengths in pixels before flip');
    }
    const after = presetOf(({ radius }) => `blur(${radius}) flip pixelate(20)`);
    const [own, plain] = [`${after}(2%)`, 'blur(2%) flip pixelate(20)'].map(showSmall);
    expect(maxError(await own.getImageData(), await plain.getImageData())).to.be.at.most(1);
  });

  it("scales a preset's percentage once, on both sides of its geometry", async () => {
    const preset = defineUnique({
      parameters: { radius: 1 },
      effect: ({ radius }) => `blur(${radius}) flip blur(${radius})`,
    });
    const [own, plain] = [`${preset}(2%)`, 'blur(2%) flip blur(2%)'].map((effect) =>
      show({ effect, resolution: 'display', width: 100 }, photo),
    );
    expect(maxError(await own.getImageData(), await plain.getImageData())).to.be.at.most(1);
  });

  it('keeps the shape of a new crop while the element is hidden', async () => {
    const element = show({ effect: 'crop(1)', resolution: 'display', width: 50 });
    await element.decode();
    Object.assign(element, { hidden: true, effect: 'crop(1/2)' });
    expect(sizeOf(await element.getImageData())).to.eql([25, 50]);
  });

  it('draws an SVG sharp where a crop enlarges it, as does the copy at natural', async () => {
    const file = svg(
      'width="20" height="20"',
      '<rect width="20" height="20" fill="white"/><rect width="15" height="20"/>',
    );
    for (const resolution of ['display', 'natural']) {
      const element = Object.assign(create({ effect: 'crop(10 0 10 10)', resolution, width: 200 }), {
        srcObject: file,
      });
      await element.decode();
      const seen = [...element.shadowRoot.querySelectorAll('canvas')]
        .at(-1)
        .getContext('2d')
        .getImageData(0, 0, 200, 200);
      expect(
        [97, 102].map((x) => pixelAt(seen, x, 100)[0]),
        resolution,
      ).to.eql([0, 255]);
    }
  });
});

describe('overlay in an element', () => {
  const sticker = noise(9, 7, { seed: 5 });
  const region = '10 10 30 30; 150 60 70 70';

  it('loads its address once, and shows nothing until that has come', async () => {
    const file = await serve(await png(sticker), { hold: true });
    const element = show({ effect: `overlay(url("${file.url}"))`, region, amount: 0.5 });
    await until(() => element.naturalWidth);
    await sleep(50);
    expect(element.status).to.equal('filtering');
    await file.release();
    await element.decode();
    element.amount = 0.8;
    expectSamePixels(await element.getImageData(), applyEffect(source, 'overlay(80%)', { image: sticker, region }));
    expect(await file.requests()).to.have.length(1);
  });

  it('takes a picture from script, reads it again when it is set again, and works in a Picture', async () => {
    const image = toImageData(sticker);
    const element = show();
    for (const level of [0, 200]) {
      image.data[0] = level;
      element.effect = [{ name: 'overlay', image, fit: 'cover' }];
      expectSamePixels(await element.getImageData(), applyEffect(source, element.effect));
    }
    const picture = new Picture(source);
    await picture.apply('overlay', { image: await png(sticker), region });
    expectSamePixels(
      await picture.getPixels({ from: 'modified' }),
      applyEffect(source, 'overlay', { image: sticker, region }),
    );
  });

  it('draws an SVG at the size of its rectangle', async () => {
    const image = svg('width="2" height="2"', '<rect width="2" height="2" fill="white"/><rect width="1" height="2"/>');
    const element = Object.assign(show(), { effect: [{ name: 'overlay', image, region: '0 0 100 100' }] });
    const result = await element.getImageData();
    expect([49, 50].map((x) => pixelAt(result, x, 50)[0])).to.eql([0, 255]);
  });

  it('fails by name where its picture cannot be had', async () => {
    const { url } = await serve('', { status: 404 });
    const { code, message } = await rejection(show({ effect: `overlay(url("${url}"))` }).decode());
    expect([code, message.slice(0, 27)]).to.eql(['network', 'The overlay cannot be used.']);
  });
});
