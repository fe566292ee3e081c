import { expect } from '@open-wc/testing';
import { create, servePixels, shownPixels } from '../support/element.js';
import { flat, pixelAt } from '../support/pixels.js';
import { colourAt, watchPaints } from '../support/video.js';
import { record, sleep, until } from '../support/waiting.js';

const nextFrame = () => new Promise(requestAnimationFrame);

function canvasOfRed(red, side = 800) {
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  Object.assign(canvas.getContext('2d'), { fillStyle: `rgb(${red} 0 0)` }).fillRect(0, 0, side, side);
  return canvas;
}

describe('a new source in each frame', () => {
  const SOURCES = {
    canvas: (red) => ({ srcObject: canvasOfRed(red) }),
    ImageData: (red) => ({ srcObject: canvasOfRed(red).getContext('2d').getImageData(0, 0, 800, 800) }),
    'data: address': (red) => ({ src: canvasOfRed(red, 400).toDataURL() }),
  };
  for (const [kind, make] of Object.entries(SOURCES)) {
    it(`keeps showing finished results of a ${kind}, in order, and ends with the last`, async () => {
      const element = create({ effect: 'median(3) invert', width: 400 });
      const events = record(element);
      const shown = [];
      let red = 0;
      while (shown.length < 4) {
        expect(++red, 'the frames that have passed').to.be.below(255);
        Object.assign(element, make(red));
        await nextFrame();
        const pixels = shownPixels(element);
        const level = pixels && 255 - pixelAt(pixels, 0, 0)[0];
        if (pixels && level !== shown.at(-1)) shown.push(level);
      }
      expect(shown).to.eql([...shown].sort((a, b) => a - b));
      await element.decode();
      expect(pixelAt(shownPixels(element), 0, 0)).to.eql([255 - red, 255, 255, 255]);
      expect(events.types.slice(-2)).to.eql(['picture-loaded', 'modified-picture-loaded']);
    });
  }

  it('shows none of them unfiltered once an effect is set', async () => {
    const element = create({ width: 400 });
    const drag = async (frames) => {
      for (let frame = 0; frame < frames; frame++) {
        element.srcObject = canvasOfRed(255);
        await nextFrame();
      }
    };
    await drag(10);
    const paints = watchPaints();
    element.effect = 'invert';
    await drag(20);
    await element.decode();
    expect([...new Set(paints.map((pixels) => colourAt(pixels)))]).to.eql(['cyan']);
  });
});

describe('a child image in a recycled row', () => {
  async function row(markup = (url) => `<img src="${url}">`) {
    const red = await servePixels(flat(6, 4, [255, 0, 0, 255]));
    const blue = await servePixels(flat(6, 4, [0, 0, 255, 255]), { hold: true });
    const element = create({ effect: 'invert' }, markup(red.url));
    await element.decode();
    return { element, blue, image: element.querySelector('img') };
  }

  const EMPTYINGS = {
    "src = ''": (image, src) => Object.assign(Object.assign(image, { src: '' }), { src }),
    'no src': (image, src) => (image.removeAttribute('src'), (image.src = src)),
    'no child': (image, src) => {
      const element = image.parentNode;
      image.remove();
      element.append(Object.assign(new Image(), { src }));
    },
    "src = '' out of the document": (image, src) => {
      const element = image.parentNode;
      element.remove();
      Object.assign(Object.assign(image, { src: '' }), { src });
      document.body.append(element);
    },
  };
  for (const [name, recycle] of Object.entries(EMPTYINGS)) {
    it(`is blank after ${name}, until the next file has come`, async () => {
      const { element, blue, image } = await row();
      recycle(image, blue.url);
      await nextFrame();
      expect([shownPixels(element), element.status]).to.eql([null, 'loading']);
      await blue.release();
      await until(() => colourAt(shownPixels(element)) === 'yellow');
    });
  }

  it("is blank after srcset = ''", async () => {
    const { element, blue, image } = await row((url) => `<img srcset="${url} 1x">`);
    image.srcset = '';
    image.srcset = `${blue.url} 1x`;
    await nextFrame();
    expect(shownPixels(element)).to.equal(null);
    await blue.release();
    await until(() => colourAt(shownPixels(element)) === 'yellow');
  });

  it('keeps the last picture where it was never empty, as an <img> does', async () => {
    const { element, blue, image } = await row();
    image.src = blue.url;
    await sleep(100);
    expect(colourAt(shownPixels(element))).to.equal('cyan');
    await blue.release();
  });
});
