import { expect } from '@open-wc/testing';
import { applyEffect, configure, defineEffect, Picture } from '../../src/index.ts';
import { create, expectSamePixels, servePixels, shownPixels } from '../support/element.js';
import { invertedWhere, maskOf } from '../support/masks.js';
import { defineUnique, FAULTY_FUNCTIONS, invert } from '../support/own-effects.js';
import { flat, noise, toImageData } from '../support/pixels.js';
import { colourAt, createCamera, receive, untilMoving, watchPaints } from '../support/video.js';
import { record, rejection, sleep, until } from '../support/waiting.js';
import { warningsDuring } from '../support/warnings.js';

const source = noise(32, 24);
const show = (properties, attributes) =>
  Object.assign(create(attributes), { srcObject: toImageData(source) }, properties);
const never = () => new Promise(() => {});

async function expectShows(element, expected) {
  await element.decode();
  expectSamePixels(shownPixels(element), expected);
  expectSamePixels(await element.getImageData(), expected);
}

afterEach(() => configure({ workers: null }));

const INVERTERS = {
  effect: { effect: 'invert' },
  tone: { tone: (level) => 255 - level },
  pixels: { pixels: invert },
  'pixels with a promise': { pixels: (image) => sleep(5).then(() => invert(image)) },
};

for (const [form, definition] of Object.entries(INVERTERS)) {
  describe(`an effect from ${form}`, () => {
    const name = defineUnique(definition);

    for (const workers of [0, 2]) {
      it(`works in a list and under options, in the element and in Picture, with ${workers} workers`, async () => {
        configure({ workers });
        const { url } = await servePixels(source);
        for (const options of [{}, { region: '3 4 9 9' }, { mask: maskOf(source, (x) => x < 9) }, { channels: 'g' }]) {
          const expected = applyEffect(source, 'blur invert sobel invert', options);
          const effect = `blur ${name} sobel ${name}`;
          await expectShows(Object.assign(create({ src: url, effect }), options), expected);
          const picture = new Picture(url);
          await picture.apply(effect, options);
          expectSamePixels(await picture.getPixels({ from: 'modified' }), expected);
        }
      });
    }

    it('works from CSS, and on video', async () => {
      await expectShows(
        show({}, { style: `--picture-effect: ${name}(region: 0 0 50% 100%)` }),
        invertedWhere(source, (x) => x < 16),
      );
      const element = show({ srcObject: createCamera().stream, effect: name });
      await untilMoving(() => shownPixels(element));
      expect(colourAt(shownPixels(element))).to.equal('cyan');
    });
  });
}

describe('a preset in an element', () => {
  it('follows the definition of an effect that it names', async () => {
    const element = show({ effect: defineUnique({ effect: 'smooth' }) });
    await element.decode();
    defineEffect('smooth', { effect: 'invert' });
    await expectShows(element, invertedWhere(source));
  });

  it('is given no guess for a percentage, and hides the bare picture until it knows', async () => {
    const sizes = [];
    const name = defineUnique({
      parameters: { size: 1 },
      effect: ({ size }) => (sizes.push(size), size === 8 ? 'invert' : 'none'),
    });
    const element = show();
    await element.decode();
    element.effect = `${name}(25%)`;
    expect(shownPixels(element)).to.equal(null);
    await expectShows(element, invertedWhere(source));
    await new Picture(source).apply(`${name}(25%)`);
    expect(sizes).to.eql([8, 8]);
    element.effect = `${name}(50%)`;
    await expectShows(element, source);
  });

  it('picks up an effect that it names only for a picture of this size', async () => {
    const element = show({ effect: `${defineUnique({ parameters: { size: 1 }, effect: () => 'late' })}(1%)` });
    element.addEventListener('picture-error', (event) => event.preventDefault());
    expect((await rejection(element.decode())).message).to.include('"late"');
    defineEffect('late', { effect: 'invert' });
    await expectShows(element, invertedWhere(source));
  });

  it('loads a mask that it names only for a picture of this size', async () => {
    const { url } = await servePixels(maskOf(source, (x) => x < 16));
    const effect = ({ size }) => (size < 9 ? `invert(mask: url(${url}))` : 'invert');
    const name = defineUnique({ parameters: { size: 1 }, effect });
    await expectShows(
      show({ effect: `${name}(10%)` }),
      invertedWhere(source, (x) => x < 16),
    );
  });
});

describe("a page's function of pixels", () => {
  it('is called once for a result, with lengths in the pixels of its picture', async () => {
    const calls = [];
    const name = defineUnique({
      parameters: { radius: 2, size: 1 },
      pixels: ({ width }, values) => void calls.push({ width, ...values }),
    });
    const { url } = await servePixels(source);
    await create({ src: url, effect: `${name}(size: 25%)`, width: 64, resolution: 'display' }).decode();
    expect(calls).to.eql([{ width: 64 * devicePixelRatio, radius: 2 * devicePixelRatio, size: 16 * devicePixelRatio }]);
  });

  it('may keep its image, and use one buffer for all its results', async () => {
    const [kept, buffer] = [[], new Uint8ClampedArray(source.data.length)];
    const pixels = (image, { level }) => (kept.push(image), buffer.fill(255).fill(level, 0, 1));
    const name = defineUnique({ parameters: { level: 0 }, pixels });
    const elements = [1, 2, 3].map((level) => show({ effect: `${name}(${level})` }));
    for (const [index, element] of elements.entries())
      expect((await element.getImageData()).data[0]).to.equal(index + 1);
    for (const image of kept) expectSamePixels(image, source);
  });

  it('leaves no seams where the steps around it are shared among workers', async () => {
    const large = noise(900, 700, { translucent: true });
    const [picture, name] = [new Picture(large), defineUnique({ pixels: invert })];
    for (const list of ['lens-blur(90) # lens-blur(90) grain', '#(region: 9 9 500 500) lens-blur(90)']) {
      await picture.apply(list.replace('#', name));
      expectSamePixels(await picture.getPixels({ from: 'modified' }), applyEffect(large, list.replace('#', 'invert')));
    }
  });

  it('holds up only its own picture, and hears when it is no longer wanted', async () => {
    configure({ workers: 1 });
    const signals = [];
    const effect = defineUnique({ pixels: (_, __, { signal }) => (signals.push(signal), never()) });
    const stuck = Array.from({ length: 9 }, () => show({ effect }));
    await until(() => signals.length === stuck.length);
    await expectShows(show({ effect: 'invert' }), invertedWhere(source));
    expect(stuck.map((element) => [element.status, shownPixels(element)])).to.eql(stuck.map(() => ['filtering', null]));

    for (const element of stuck) element.effect = 'invert';
    for (const element of stuck) await expectShows(element, invertedWhere(source));
    expect(signals.every(({ aborted }) => aborted)).to.equal(true);
  });

  it('may itself use the only worker', async () => {
    configure({ workers: 1 });
    async function pixels(image) {
      const picture = new Picture(image);
      await picture.apply('invert');
      return picture.getPixels({ from: 'modified' });
    }
    await expectShows(show({ effect: defineUnique({ pixels }) }), invertedWhere(source));
  });

  it('can be stopped in a Picture, which then goes on', async () => {
    const picture = new Picture(source);
    let signal;
    const applied = picture.apply(defineUnique({ pixels: (_, __, options) => ((signal = options.signal), never()) }));
    await until(() => signal);
    picture.stop();
    expect([(await rejection(applied)).code, signal.aborted]).to.eql(['aborted', true]);
    await picture.apply('invert');
    expectSamePixels(await picture.getPixels({ from: 'modified' }), invertedWhere(source));
  });

  it('is stopped in a read when the source goes', async () => {
    const signals = [];
    const element = show({
      effect: defineUnique({ pixels: (_, __, { signal }) => (signals.push(signal) > 1 ? never() : undefined) }),
    });
    const reading = rejection(element.getImageData());
    await until(() => signals[1]);
    element.srcObject = null;
    expect([(await reading).code, signals[1].aborted]).to.eql(['aborted', true]);
  });

  it('gives its rejection as the cause', async () => {
    const cause = new Error('No model.');
    const effect = defineUnique({ pixels: () => Promise.reject(cause) });
    for (const promise of [() => show({ effect }).decode(), () => new Picture(source).apply(effect)])
      expect(await rejection(promise())).to.include({ code: 'invalid-effect', cause });
  });
});

describe('a faulty function is no way to the bare picture', () => {
  const FAULTS = { ...FAULTY_FUNCTIONS, 'never ends': [never] };
  for (const [fault, [faulty, part]] of Object.entries(FAULTS)) {
    const ending = async (element) =>
      part ? expect((await until(() => element.error)).message).to.include(part) : sleep(300);

    it(`in a drag, where it ${fault}`, async () => {
      const effect = defineUnique({
        parameters: { amount: 0 },
        pixels: (image, { amount }) => (amount % 3 ? invert : faulty)(image),
      });
      const element = show({ srcObject: flat(32, 24, [255, 0, 0, 255]) });
      element.addEventListener('picture-error', (event) => event.preventDefault());
      await element.decode();
      const paints = watchPaints();
      element.effect = effect;
      for (let amount = 0; amount <= 30; amount++) {
        element.amount = amount;
        await sleep(16);
        expect(colourAt(shownPixels(element))).not.to.equal('red');
      }
      await ending(element);
      element.amount = 1;
      await element.decode();
      expect(new Set(paints.map((pixels) => colourAt(pixels)))).to.eql(new Set(['cyan']));
    });

    it(`on video and its stream, where it ${fault}`, async () => {
      let calls = 0;
      const effect = defineUnique({ pixels: (image) => (++calls < 6 ? invert : faulty)(image) });
      const paints = watchPaints();
      const element = show({ srcObject: createCamera().stream, effect });
      element.addEventListener('picture-error', (event) => event.preventDefault());
      const events = record(element);
      const frames = receive(element.captureStream());
      await until(() => calls >= 6);
      await ending(element);
      await sleep(200);
      expect(new Set(paints.map((pixels) => colourAt(pixels)))).to.eql(new Set(['cyan']));
      expect(frames.map((pixels) => colourAt(pixels))).not.to.include('red');
      expect([calls, events.types.filter((type) => type === 'picture-error').length]).to.eql([6, part ? 1 : 0]);
    });
  }
});

describe('Picture', () => {
  it('warns of an option that means nothing', async () => {
    const warnings = await warningsDuring(async () => {
      const picture = new Picture(source, { effect: 'blur', width: 8, crossOrigin: null });
      await picture.load({ timeout: 5 });
      await picture.getPixels({ form: 'modified' });
    });
    expect(warnings.map((text) => /"(\w+)"/.exec(text)[1])).to.eql(['effect', 'timeout', 'form']);
  });
});

describe('a list that is still invalid once its effect is defined', () => {
  it('has the error for what is wrong now', async () => {
    const element = show({ effect: 'defined-late(depth: 1)' });
    expect((await rejection(element.decode())).message).to.include('Unknown effect "defined-late"');
    defineEffect('defined-late', { effect: 'invert' });
    const { message } = await rejection(element.decode());
    expect(message).to.include('depth').and.not.include('Unknown effect');
  });
});
