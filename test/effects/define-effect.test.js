import { expect } from '@open-wc/testing';
import { onEffectDefined } from '../../src/effects/define-effect.ts';
import { applyEffect, defineEffect } from '../../src/effects/index.ts';
import { noise } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

const source = noise(9, 7, { translucent: true });
const apply = (effect, options) => applyEffect(source, effect, options);

describe('defineEffect', () => {
  before(() =>
    defineEffect('Soften', {
      parameters: { amount: 4 },
      kernel: ({ amount }) => [
        [1, 1, 1],
        [1, amount, 1],
        [1, 1, 1],
      ],
    }),
  );

  it('makes an effect that takes its parameter from anywhere', () => {
    expect(apply('soften')).to.eql(apply('convolve(1 1 1; 1 4 1; 1 1 1)'));
    const expected = apply('convolve(1 1 1; 1 2 1; 1 1 1)');
    for (const result of [
      apply('SOFTEN(200%)'),
      apply('soften', { amount: '2' }),
      apply([{ name: 'soften', amount: 2 }]),
    ])
      expect(result).to.eql(expected);
  });

  it('makes an effect that works in lists and with options', () => {
    expect(apply('soften(1) invert', { edge: 'wrap' })).to.eql(
      apply('convolve(1 1 1; 1 1 1; 1 1 1) invert', { edge: 'wrap' }),
    );
  });

  it('takes a fixed kernel, with divisor and bias as parameters', () => {
    defineEffect('relief', { kernel: '-1 0 1', parameters: { bias: 128, divisor: 2 } });
    expect(apply('relief')).to.eql(apply('convolve(-1 0 1)', { bias: 128, divisor: 2 }));
  });

  it('makes a new parameter known as an option', () => {
    expectRefusal(() => apply('blur', { lean: 1 }), 'invalid-effect', 'Unknown option');
    defineEffect('tilt', { parameters: { lean: 1 }, kernel: ({ lean }) => [lean, 5, 1] });
    expect(apply('tilt', { lean: -2 })).to.eql(apply('convolve(-2 5 1)'));
  });

  it('refuses a name that is taken, in any case', () => {
    for (const name of ['soften', 'BLUR', 'none'])
      expectRefusal(() => defineEffect(name, { kernel: '1' }), 'invalid-effect', `"${name}"`, 'already defined');
  });

  it('refuses a faulty definition at once, and leaves its name free', () => {
    for (const name of ['', 'two words', 'a(1)', undefined])
      expectRefusal(() => defineEffect(name, { kernel: '1' }), 'invalid-effect', 'letters');
    for (const definition of [
      undefined,
      {},
      { kernel: '1 2; 3' },
      { kernel: '1', parameters: { edge: 1 } },
      { kernel: '1', parameters: { gain: '1' } },
    ]) {
      expectRefusal(() => defineEffect('faulty', definition), 'invalid-effect');
    }
    expectRefusal(() => apply('faulty'), 'invalid-effect', 'Unknown effect');
  });

  it('reports what a kernel function throws, as the cause', () => {
    const cause = new Error('out of weights');
    defineEffect('throwing', {
      kernel() {
        throw cause;
      },
    });
    expect(() => apply('throwing'))
      .to.throw('out of weights')
      .that.includes({ name: 'PictureError', code: 'invalid-effect', cause });
  });

  it('checks what a kernel function returns', () => {
    let kernel;
    defineEffect('returning', { kernel: () => kernel });
    for (kernel of [undefined, 3, [[1, NaN]], [[1], 2], Promise.resolve([[1]])])
      expectRefusal(() => apply('returning'), 'invalid-effect', 'kernel');
    kernel = Array(102).fill([1]);
    expectRefusal(() => apply('returning'), 'too-large');
  });

  it('tells listeners once the effect can be used, until they stop listening', () => {
    const widths = [];
    const stop = onEffectDefined(() => widths.push(apply('late').width));
    defineEffect('late', { kernel: '1' });
    stop();
    defineEffect('later', { kernel: '1' });
    expect(widths).to.eql([9]);
  });
});
