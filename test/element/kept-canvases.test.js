import { expect } from '@open-wc/testing';
import { configure } from '../../src/index.ts';
import { canvasOf, create, expectSamePixels, shownPixels } from '../support/element.js';
import { halvesPng, svg } from '../support/files.js';
import { drawnPixels } from '../support/screen.js';
import { paint, pixelAt } from '../support/pixels.js';
import { colourAt, receive } from '../support/video.js';
import { record, sleep, until } from '../support/waiting.js';

const [WIDTH, HEIGHT] = [800, 400];
const BYTES = 4 * WIDTH * HEIGHT;
const CYAN = [0, 255, 255, 255];
const YELLOW = [255, 255, 0, 255];
const inverted = paint(WIDTH, HEIGHT, (x) => (x < WIDTH / 2 ? CYAN : YELLOW));

const isWhole = (element) => canvasOf(element).width === WIDTH;
const canvasesOf = (element) => Array.from(element.shadowRoot.querySelectorAll('canvas'));
const sidesOf = (pixels) => [0, pixels.width - 1].map((x) => pixelAt(pixels, x, 0));

/** A picture that is shown small. It resolves when that has loaded, without `decode()`. */
async function show(attributes, size = [WIDTH, HEIGHT]) {
  const srcObject = await halvesPng(...size, [255, 0, 0], [0, 0, 255]);
  const element = Object.assign(create({ effect: 'invert', width: 40, ...attributes }), { srcObject });
  await until(() => element.status === 'ready');
  await sleep(20);
  return element;
}

describe('maxKeptBytes', () => {
  // This empties the count of what earlier tests have left.
  beforeEach(() => configure({ maxKeptBytes: 0 }));
  afterEach(() => configure({ maxKeptBytes: null }));

  it('takes the full-size canvas from those that are unchanged for longest, unnoticed', async () => {
    configure({ maxKeptBytes: 2 * BYTES });
    const [first, second] = [await show(), await show()];
    await Object.assign(first, { effect: 'invert brightness(1)' }).decode();
    const box = second.getBoundingClientRect().toJSON();
    const events = record(second, { progress: true });
    const third = await show();
    expect([first, second, third].map(isWhole)).to.eql([true, false, true]);
    expect([second.status, events.types, canvasesOf(second).length]).to.eql(['ready', [], 1]);
    expect(sidesOf(shownPixels(second))).to.eql([CYAN, YELLOW]);
    expect([second.getBoundingClientRect().toJSON(), second.naturalWidth]).to.eql([box, WIDTH]);
    expect(getComputedStyle(canvasOf(second))).to.include({ opacity: '1', visibility: 'visible' });
  });

  it('keeps the name and the part of the canvas', async () => {
    configure({ maxKeptBytes: BYTES });
    const element = await show({ alt: 'Halves' });
    const attributesOf = () =>
      ['part', 'role', 'aria-label', 'aria-hidden'].map((name) => canvasOf(element).getAttribute(name));
    const before = attributesOf();
    configure({ maxKeptBytes: 0 });
    expect([isWhole(element), attributesOf()]).to.eql([false, before]);
  });

  it('still gives every pixel to getImageData() and toBlob(), which leave the canvas small', async () => {
    const element = await show();
    expectSamePixels(await element.getImageData(), inverted);
    expectSamePixels(drawnPixels(await createImageBitmap(await element.toBlob())), inverted);
    expect(isWhole(element)).to.equal(false);
  });

  it('puts every pixel back for decode(), with no event, at the cost of the oldest', async () => {
    configure({ maxKeptBytes: BYTES });
    const [first, second] = [await show(), await show()];
    const events = record(first, { progress: true });
    const decoding = first.decode();
    expect(first.status).to.equal('ready');
    await decoding;
    expectSamePixels(shownPixels(first), inverted);
    await until(() => !isWhole(second));
    expect(events.types).to.eql([]);
  });

  it('has every pixel on each canvas when its decode() resolves, however many ask at once', async () => {
    const elements = [await show(), await show(), await show()];
    const wholes = await Promise.all(elements.map((element) => element.decode().then(() => isWhole(element))));
    expect(wholes).to.eql([true, true, true]);
  });

  it('keeps all under Infinity, and frees at once under a lower limit', async () => {
    configure({ maxKeptBytes: Infinity });
    const elements = [await show(), await show(), await show()];
    expect(elements.map(isWhole)).to.eql([true, true, true]);
    configure({ maxKeptBytes: BYTES });
    expect(elements.map(isWhole)).to.eql([false, false, true]);
  });

  for (const resolution of ['natural', 'display']) {
    it(`counts hidden elements at ${resolution}, which have their detail again once they are shown`, async () => {
      const size = [1600, 800];
      const hidden = () => show({ hidden: '', width: 1600, resolution }, size);
      const [first, second] = [await hidden(), await hidden()];
      expect([first, second].map((element) => canvasOf(element).width)).to.eql([512, 1600]);
      expect(sidesOf(shownPixels(first))).to.eql([CYAN, YELLOW]);
      first.hidden = second.hidden = false;
      await until(() => canvasOf(first).width === 1600);
      await sleep(100);
      configure({ maxKeptBytes: 0 });
      expect([first, second].map((element) => canvasOf(element).width)).to.eql([1600, 1600]);
    });
  }

  it('leaves a canvas that is seen', async () => {
    const elements = [await show({ width: WIDTH }), await show({ width: WIDTH })];
    expect(elements.map(isWhole)).to.eql([true, true]);
  });

  it('brings the detail back when the element grows, and follows a new effect', async () => {
    const element = await show();
    element.effect = 'brightness(1)';
    await until(() => colourAt(shownPixels(element), 0.1) === 'red');
    element.width = WIDTH;
    await until(() => isWhole(element));
    expect(sidesOf(shownPixels(element))).to.eql([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  it('frees a canvas that a worker paints, and one whose element has left the document', async () => {
    configure({ maxKeptBytes: Infinity });
    const [large, removed] = [await show({}, [3000, 2000]), await show()];
    removed.remove();
    await sleep(200);
    configure({ maxKeptBytes: 0 });
    for (const element of [large, removed]) {
      expect(canvasOf(element).width).to.be.below(200);
      expect(sidesOf(shownPixels(element))).to.eql([CYAN, YELLOW]);
    }
    await large.decode();
    expect([canvasOf(large).width, sidesOf(shownPixels(large))]).to.eql([3000, [CYAN, YELLOW]]);
  });

  it('sends the full size to a stream', async () => {
    const element = await show();
    const frames = receive(element.captureStream());
    await until(() => frames.at(-1)?.width === WIDTH);
    await show();
    expect(isWhole(element)).to.equal(true);
  });

  for (const value of [-1, 1.5, NaN, '256 MiB']) {
    it(`refuses ${value}`, () => expect(() => configure({ maxKeptBytes: value })).to.throw(/maxKeptBytes/));
  }
});

describe('an SVG whose result is past maxKeptBytes', () => {
  afterEach(() => configure({ maxKeptBytes: null }));
  const circle = (side) => svg(`width="${side}" height="${side}"`, '<circle cx="50%" cy="50%" r="40%" fill="red"/>');

  async function showCircle(side, attributes) {
    const element = Object.assign(create({ effect: 'invert', width: 300, ...attributes }), { srcObject: circle(side) });
    const events = record(element);
    await until(() => element.status === 'ready');
    return { element, detail: events.at(-1).detail };
  }

  it('is drawn only at the size shown', async () => {
    const { element, detail } = await showCircle(16000);
    expect(canvasesOf(element).map(({ width }) => width)).to.eql([300 * devicePixelRatio]);
    expect([detail.width, element.naturalWidth, element.clientHeight]).to.eql([16000, 16000, 300]);
    expect([colourAt(shownPixels(element), 0.5, 0.5), colourAt(shownPixels(element), 0, 0)]).to.eql([
      'cyan',
      'nothing',
    ]);
  });

  it('is not drawn at full size while it is hidden either', async () => {
    const { element } = await showCircle(16000, { hidden: '' });
    expect(canvasOf(element).width).to.be.at.most(300 * devicePixelRatio);
    element.hidden = false;
    await until(() => canvasOf(element).width === 300 * devicePixelRatio);
  });

  it('is drawn whole for getImageData(), toBlob() and decode()', async () => {
    configure({ maxKeptBytes: 1000 });
    const { element } = await showCircle(1000);
    const pixels = await element.getImageData();
    expect([pixels.width, pixelAt(pixels, 500, 101), pixelAt(pixels, 500, 98)[3]]).to.eql([1000, CYAN, 0]);
    expect((await createImageBitmap(await element.toBlob())).width).to.equal(1000);
    await element.decode();
    expect(canvasOf(element).width).to.equal(1000);
  });
});

describe('a picture that reaches far outside its box, at display', () => {
  const cover = (width, height) => ({
    resolution: 'display',
    style: `width: ${width}px; height: ${height}px; object-fit: cover`,
  });

  it("has no more pixels than its file, where those are over four times the box's", async () => {
    const element = await show(cover(100, 200), [6000, 30]);
    expect([canvasOf(element).width, canvasOf(element).height]).to.eql([6000, 30]);
  });

  it("has at most four times the box's pixels, where the file has fewer", async () => {
    const { width, height } = canvasOf(await show(cover(100, 200), [200, 10]));
    expect(width * height).to.be.within(3.6 * 100 * 200 * devicePixelRatio ** 2, 4 * 100 * 200 * devicePixelRatio ** 2);
    expect(width / height).to.be.closeTo(20, 0.3);
  });

  it('still counts lengths in CSS pixels', async () => {
    // The file is shown 5 times as large, so a box of 101 CSS pixels covers about 21 of its own.
    const element = await show({ ...cover(100, 200), effect: 'blur(50px)' }, [4000, 40]);
    const pixels = await element.getImageData();
    const isMixed = (x) => ![0, 255].includes(pixelAt(pixels, x, 0)[0]);
    const mixed = Array.from({ length: pixels.width }, (_, x) => x).filter(isMixed);
    expect([pixels.width, mixed.length]).to.eql([4000, 20]);
  });
});
