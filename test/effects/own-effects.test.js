import { expect } from '@open-wc/testing';
import { applyEffect, defineEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { defineUnique, FAULTY_FUNCTIONS, invert } from '../support/own-effects.js';
import { noise } from '../support/pixels.js';
import { warningsDuring } from '../support/warnings.js';
import { expectRefusal } from './expect-refusal.js';

const source = noise(21, 13, { translucent: true });
const apply = (effect, options) => applyEffect(source, effect, options);
const MASK = 'linear-gradient(transparent, black)';

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('It did not throw.');
}

describe('a definition', () => {
  it('in none of the forms is refused with a message that shows them', () => {
    for (const definition of ['sepia(.6)', ['sepia'], () => 'sepia', null, { efect: 'sepia' }])
      expectRefusal(
        () => defineEffect('vintage', definition),
        'invalid-effect',
        'vintage',
        '{ effect:',
        '{ tone:',
        '{ pixels(',
        '{ kernel:',
      );
    for (const form of ['tone', 'pixels'])
      expectRefusal(() => defineEffect('vintage', { [form]: 'a' }), 'invalid-effect', form, 'a function');
    expectRefusal(() => defineEffect('vintage', { effect: 5 }), 'invalid-effect', 'a list');
    defineEffect('vintage', { effect: 'sepia' });
  });

  it('takes its kernel where it has several forms, and warns of that and of a key that means nothing', async () => {
    const warnings = await warningsDuring(() => defineEffect('many', { tone: () => 0, kernel: '1 2 1', params: {} }));
    expect(toSteps('many')).to.eql(toSteps('convolve(1 2 1)'));
    expect(warnings).to.have.length(2);
    expect(warnings.join()).to.include('"params"').and.include('Only kernel');
  });

  for (const form of ['kernel', 'effect', 'tone', 'pixels']) {
    it(`reports what its ${form} throws, with its name and the cause`, () => {
      for (const cause of [new Error('No model.'), 'No model.']) {
        const name = defineUnique({
          [form]: () => {
            throw cause;
          },
        });
        const error = errorOf(() => apply(`blur ${name}`));
        expect(error).to.include({ code: 'invalid-effect', cause });
        expect(error.message).to.include(name).and.include('No model.');
      }
    });

    it(`may not give a promise from its ${form} to applyEffect`, () => {
      const name = defineUnique({ [form]: () => Promise.reject(new Error('Nobody hears this.')) });
      expectRefusal(() => apply(name), 'invalid-effect', name, 'promise');
    });
  }
});

describe('a preset', () => {
  it('is its steps, from text, an array or a function', () => {
    const list = ['sepia(.5)', { name: 'blur', radius: 2 }];
    const names = ['sepia(.5) blur(2)', list, () => list.slice(0, 2)].map((effect) => defineUnique({ effect }));
    list.push('invert');
    for (const name of names) expect(toSteps(`emboss ${name} sobel`)).to.eql(toSteps('emboss sepia(.5) blur(2) sobel'));
    for (const effect of ['', [], 'none']) expect(toSteps(defineUnique({ effect }))).to.eql([]);
  });

  it('takes its own parameters, and lets no other reach its steps', () => {
    const name = defineUnique({
      parameters: { amount: 1 },
      effect: ({ amount }) => `sepia(${amount / 2}) contrast blur`,
    });
    for (const steps of [
      toSteps(`${name}(50%)`),
      toSteps(name, { amount: 0.5, radius: 9 }),
      toSteps({ name, amount: 0.5, radius: 9 }),
    ])
      expect(steps).to.eql(toSteps('sepia(.25) contrast(1) blur(1)'));
  });

  it('gives its options to its steps as their defaults, and scales all once', () => {
    const inner = defineUnique({ effect: 'blur(2) median(edge: mirror, mask: none)' });
    const outer = defineUnique({ effect: `${inner}(channels: r)` });
    const options = { edge: 'wrap', region: '1 2 3 4', mask: MASK, maskMode: 'inverse-alpha' };
    expect(toSteps(outer, options, 3)).to.eql(
      toSteps('blur(2) median(edge: mirror, mask: none)', { ...options, channels: 'r' }, 3),
    );
  });

  it('keeps the mode of a mask from outside off a mask of its own', () => {
    const name = defineUnique({ effect: `sepia blur(mask: ${MASK})` });
    for (const mask of [undefined, MASK])
      expect(toSteps(name, { mask, maskMode: 'inverse-alpha' })).to.eql(
        toSteps([
          { name: 'sepia', mask, maskMode: 'inverse-alpha' },
          { name: 'blur', mask: MASK },
        ]),
      );
  });

  it('passes on the cause of an error within it', () => {
    const cause = new Error('No model.');
    const tone = () => {
      throw cause;
    };
    expect(errorOf(() => toSteps(defineUnique({ effect: defineUnique({ tone }) })))).to.include({ cause });
  });

  it('may name an effect that is defined later', () => {
    const name = defineUnique({ effect: 'later' });
    expectRefusal(() => toSteps(name), 'invalid-effect', name, 'Unknown effect "later"');
    defineEffect('later', { effect: 'invert' });
    expect(toSteps(`${name} ${name}`)).to.eql(toSteps('invert invert'));
  });

  it('may not name itself, or give what is no list', () => {
    defineEffect('ping', { effect: 'blur pong' });
    defineEffect('pong', { effect: () => 'PING' });
    expectRefusal(() => toSteps('ping'), 'invalid-effect', 'ping → pong → ping');
    for (const result of [undefined, null, 5, {}, 'blur(']) {
      const name = defineUnique({ effect: () => result });
      const error = errorOf(() => toSteps(name));
      expect(error.code).to.equal('invalid-effect');
      expect(error.message).to.include(name).and.include(error.cause.message);
    }
  });

  it('counts towards the limit of 32, and is refused as soon as that is passed', () => {
    const sixteen = defineUnique({ effect: 'sepia '.repeat(16) });
    expect(toSteps(`${sixteen} ${sixteen}`)).to.have.length(32);
    expectRefusal(() => toSteps(`${sixteen} ${sixteen} blur`), 'too-large', '32');
    for (const leaf of ['blur', 'none', '']) {
      let [name, calls] = [defineUnique({ effect: () => (calls++, leaf) }), 0];
      for (let depth = 0; depth < 20; depth++) name = defineUnique({ effect: `${name} `.repeat(32) });
      expectRefusal(() => toSteps(name), 'too-large', '32');
      expect(calls).to.equal(33);
    }
    let deep = 'blur';
    for (let depth = 0; depth < 99; depth++) deep = defineUnique({ effect: deep });
    expectRefusal(() => toSteps(deep), 'too-large', 'presets within each other');
  });
});

describe('a tone', () => {
  it('is called once for each level, and rounded and clamped for each colour', () => {
    let calls = 0;
    const name = defineUnique({ parameters: { gain: 1 }, tone: (level, { gain }) => (calls++, gain * level - 50.25) });
    const expected = source.data.map((level, at) => (at % 4 === 3 ? level : 2 * level - 50));
    expect(apply(`${name}(2)`, { light: 'linear' }).data).to.eql(expected);
    expect(calls).to.equal(256);
  });

  it('must give a number for each level', () => {
    for (const result of [NaN, undefined, '5', true]) {
      const name = defineUnique({ tone: (level) => (level === 77 ? result : level) });
      expectRefusal(() => apply(name), 'invalid-effect', name, 'level 77');
    }
  });
});

describe('a function of pixels', () => {
  const inverted = (image) => (invert(image), image.data);
  for (const [way, pixels] of Object.entries({
    'change its image': invert,
    'return its image': (image) => (invert(image), image),
    'return an ImageData': (image) => new ImageData(inverted(image).slice(), image.width),
    'return bare bytes': (image) => new Uint8Array(inverted(image)),
    'give its buffer away, and return another': (image) =>
      structuredClone({ ...image, data: inverted(image) }, { transfer: [image.data.buffer] }),
  })) {
    it(`may ${way}`, () => {
      const name = defineUnique({ pixels });
      for (const list of ['#', '# blur', 'blur #', 'blur # # sobel # median'])
        expect(apply(list.replaceAll('#', name)), list).to.eql(apply(list.replaceAll('#', 'invert')));
    });
  }

  it('works under every option, as a tone and a built-in effect do', () => {
    const names = [defineUnique({ pixels: invert }), defineUnique({ tone: (level) => 255 - level })];
    for (const options of [
      { region: '2 3 50% 5' },
      { mask: MASK },
      { channels: 'gb' },
      { alpha: 'keep' },
      { edge: 'grow' },
      { light: 'linear' },
      { alpha: 'opaque' },
    ])
      for (const name of names)
        expect(apply(`blur ${name} sobel`, options)).to.eql(apply('blur invert sobel', options));
  });

  it('may change alpha, unless that is kept', () => {
    const name = defineUnique({ pixels: ({ data }) => void data.fill(9) });
    expect(new Set(apply(name).data)).to.eql(new Set([9]));
    expect(apply(name, { alpha: 'keep' }).data).to.eql(source.data.map((level, at) => (at % 4 === 3 ? level : 9)));
  });

  it('gets pixels that are its own to keep, its parameters and a signal', () => {
    let given;
    const name = defineUnique({ parameters: { radius: 1, turns: 2 }, pixels: (...all) => void (given = all) });
    const result = apply(`blur(2, edge: grow) ${name}(20%)`);
    const [image, parameters, { signal }] = given;
    expect([image, parameters, signal.aborted]).to.eql([apply('blur(2, edge: grow)'), { radius: 5, turns: 2 }, false]);
    image.data.fill(0);
    expect(result).to.eql(apply('blur(2, edge: grow)'));
  });

  for (const [fault, [pixels, part]] of Object.entries(FAULTY_FUNCTIONS)) {
    it(`is an error where it ${fault}`, () => {
      const name = defineUnique({ pixels });
      expectRefusal(() => apply(name), 'invalid-effect', name, part);
    });
  }
});
