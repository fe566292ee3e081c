// Lengths in %, gradients that follow the box, and the masks of segmentation models.
import { expect } from '@open-wc/testing';
import { applyEffect, Picture, PictureFilter } from '../../src/index.ts';
import { create, expectSamePixels, mount, servePixels, shownPixels } from '../support/element.js';
import { svg } from '../support/files.js';
import { invertedWhere } from '../support/masks.js';
import { channelRows, flat, noise, paint, pixelAt, toImageData } from '../support/pixels.js';
import { colourAt, createCamera } from '../support/video.js';
import { record, rejection, sleep, until } from '../support/waiting.js';

const source = noise(200, 100);
const show = (attributes, properties) =>
  Object.assign(create(attributes), { srcObject: toImageData(source) }, properties);

describe('a length in % in an element', () => {
  it('comes from an argument, an attribute or CSS, and follows a new source', async () => {
    const tall = noise(30, 300);
    for (const attributes of [
      { effect: 'blur(1%)' },
      { effect: 'blur', radius: '1%' },
      { effect: 'blur', resolution: 'natural', style: '--picture-radius: 1%' },
    ]) {
      const element = create({ ...attributes, src: (await servePixels(source)).url });
      expectSamePixels(await element.getImageData(), applyEffect(source, 'blur(2)'));
      element.srcObject = tall;
      expectSamePixels(await element.getImageData(), applyEffect(tall, 'blur(3)'));
    }
  });

  it('counts the size shown at display', async () => {
    // Each pixel is doubled both ways, so that halving is exact however a browser rounds.
    const half = noise(100, 50);
    const srcObject = paint(200, 100, (x, y) => pixelAt(half, x >> 1, y >> 1));
    const element = show({ effect: 'blur', radius: '5%', width: 100, resolution: 'display' }, { srcObject });
    expectSamePixels(await element.getImageData(), applyEffect(half, 'blur(5)'));
  });

  it('is read by a Picture at the call, and counts the picture at its turn', async () => {
    const [picture, entry] = [new Picture(source), { name: 'blur', radius: '10%' }];
    picture.apply('blur(5, edge: grow)');
    const applied = picture.apply([entry], { from: 'modified' });
    entry.radius = 1;
    await applied;
    expectSamePixels(
      await picture.getPixels({ from: 'modified' }),
      applyEffect(source, 'blur(5, edge: grow) blur(21)'),
    );
  });
});

describe('mask-origin', () => {
  const black = flat(200, 100, [0, 0, 0, 255]);
  const MIDDLE = 'linear-gradient(to right, transparent 25%, black 25% 75%, transparent 75%)';
  const cover = (attributes, style = '') =>
    show(
      {
        effect: 'invert',
        mask: MIDDLE,
        'mask-origin': 'box',
        style: `width: 80px; height: 100px; object-fit: cover; ${style}`,
        ...attributes,
      },
      { srcObject: black },
    );

  /** Where the white part of a row starts and ends, in 200ths. */
  function whiteSpan(pixels) {
    const [row] = channelRows(pixels);
    return [row.indexOf(255), row.lastIndexOf(255) + 1].map((x) => Math.round((200 * x) / row.length));
  }
  const spanOf = async (element) => whiteSpan(await element.getImageData());

  for (const resolution of ['natural', 'display']) {
    it(`lays a gradient out on the part that the box shows, at ${resolution}`, async () => {
      for (const [style, span] of [
        ['', [80, 120]],
        ['object-position: max(-30px, 50%) 0', [50, 90]],
        ['object-position: left', [20, 60]],
        ['object-position: right 20px top 0', [155, 185]],
        ['object-fit: none; height: 30px', [80, 120]],
        ['object-fit: contain', [50, 150]],
        ['object-fit: fill', [50, 150]],
      ])
        expect(await spanOf(cover({ resolution }, style)), style).to.eql(span);
      expect(await spanOf(cover({ resolution, 'mask-origin': 'picture' }))).to.eql([50, 150]);
    });

    it(`follows the size and the position, and then rests, at ${resolution}`, async () => {
      const element = cover({ resolution });
      await element.decode();
      const showsSpan = (span) => until(() => String(whiteSpan(shownPixels(element))) === String(span));
      element.style.width = '160px';
      await showsSpan([60, 140]);
      const sheet = mount(
        Object.assign(document.createElement('style'), { textContent: 'picture-filter { object-position: 0 0 }' }),
      );
      await showsSpan([40, 120]);
      sheet.remove();
      await showsSpan([60, 140]);
      await element.decode();
      const events = record(element);
      await sleep(200);
      expect(events.types).to.eql([]);
    });

    it(`waits for a box, and keeps its last, at ${resolution}`, async () => {
      const element = cover({ resolution, hidden: '' });
      expect(await spanOf(element)).to.eql([50, 150]);
      for (const hidden of [false, true, false]) {
        element.hidden = hidden;
        await sleep(100);
        expect(await spanOf(element)).to.eql([80, 120]);
      }
    });
  }

  it('can be set for one effect, also before one that grows the picture, and be taken back', async () => {
    const element = cover({ effect: `invert(mask: ${MIDDLE}, mask-origin: box)`, mask: '', 'mask-origin': '' });
    expect(await spanOf(element)).to.eql([80, 120]);
    element.effect = `invert(mask: ${MIDDLE}, mask-origin: box) drop-shadow(40 0 transparent, edge: grow)`;
    // Of 240 columns, the box shows those from 80 to 160.
    expect(await spanOf(element)).to.eql([100, 140].map((x) => Math.round((200 * x) / 240)));
    element.effect = `invert(mask: ${MIDDLE})`;
    expect(await spanOf(element)).to.eql([50, 150]);
  });

  it('holds for the copy of an SVG that is on the screen', async () => {
    const element = cover({}, 'width: 160px; height: 200px');
    element.srcObject = svg('width="200" height="100"', '<rect width="200" height="100"/>');
    await element.decode();
    const canvases = [...element.shadowRoot.querySelectorAll('canvas')];
    const spans = canvases.map((canvas) => whiteSpan(canvas.getContext('2d').getImageData(0, 0, canvas.width, 1)));
    expect(spans).to.eql([
      [80, 120],
      [80, 120],
    ]);
  });

  it('is all of the picture without an element', () => {
    expect(whiteSpan(applyEffect(black, 'invert', { mask: MIDDLE, maskOrigin: 'box' }))).to.eql([50, 150]);
  });

  it("leaves a subclass's own maskOrigin alone", async () => {
    customElements.define(
      'own-origin',
      class extends PictureFilter {
        get maskOrigin() {
          return 'mine';
        }
      },
    );
    const element = Object.assign(mount(document.createElement('own-origin')), {
      srcObject: black,
      effect: 'invert',
      mask: MIDDLE,
    });
    expect(await spanOf(element)).to.eql([50, 150]);
  });
});

describe("a model's mask", () => {
  const floatsOf = (isIn, width = 200, height = 100) => ({
    data: Float32Array.from({ length: width * height }, (_, at) => +isIn(at % width)),
    width,
    height,
  });

  it('is read when it is set, in the element and in Picture', async () => {
    const mask = floatsOf((x) => x < 50);
    const element = show({ effect: 'invert', 'mask-mode': 'inverse-luminance' }, { mask });
    const picture = new Picture(source);
    picture.apply('invert', { mask });
    mask.data.fill(0);
    expectSamePixels(
      await element.getImageData(),
      invertedWhere(source, (x) => x >= 50),
    );
    expectSamePixels(
      await picture.getPixels({ from: 'modified' }),
      invertedWhere(source, (x) => x < 50),
    );
    element.mask = mask;
    expectSamePixels(await element.getImageData(), invertedWhere(source));
  });

  it('is an error where a value is no number', async () => {
    const element = show({ effect: 'blur' }, { mask: floatsOf(() => NaN) });
    expect((await rejection(element.decode())).message).to.include('NaN');
    expect(shownPixels(element)).to.equal(null);
  });

  it('can change with each frame of a call', async () => {
    const element = show(
      { effect: 'background-blur(5%) invert', 'mask-mode': 'inverse-alpha' },
      { srcObject: createCamera({ isNumbered: false }).stream },
    );
    for (let frame = 0; frame < 6; frame++) {
      element.mask = floatsOf((x) => x < 8 === (frame % 2 === 0), 16, 16);
      const pixels = await element.getImageData();
      expect([colourAt(pixels, 0.1), colourAt(pixels, 0.9)]).to.eql(frame % 2 ? ['cyan', 'red'] : ['red', 'cyan']);
    }
  });
});
