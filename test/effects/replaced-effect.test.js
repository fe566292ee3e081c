// A file of its own, since a definition lasts for as long as its page.
import { expect } from '@open-wc/testing';
import { defineEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { expectRefusal } from './expect-refusal.js';

describe("a page's own names", () => {
  for (const name of [
    'progressive-blur',
    'smooth',
    'drop-shadow',
    'outline',
    'threshold',
    'adaptive-threshold',
    'gamma',
    'curves',
    'gradient-map',
    'lut',
    'background-blur',
    'grain',
    'auto-levels',
    'auto-color',
    'even-light',
    'overlay',
    'crop',
    'flip',
    'rotate',
    'perspective',
    'resize',
  ]) {
    it(`replace ${name}, once`, () => {
      defineEffect(name, { parameters: { amount: 2 }, kernel: ({ amount }) => [1, amount, 1] });
      expect(toSteps(`${name}(5)`)).to.eql(toSteps('convolve(1 5 1)'));
      expectRefusal(() => defineEffect(name, { kernel: '1' }), 'invalid-effect', 'already defined');
    });
  }

  it('do not replace any other built-in effect', () => {
    expectRefusal(() => defineEffect('sharpen', { kernel: '1' }), 'invalid-effect', 'already defined');
    expect(toSteps('sharpen')[0].kind).to.equal('sharpen');
  });

  describe('for parameters', () => {
    before(() =>
      defineEffect('own', {
        parameters: { mask: 1, maskMode: 2, table: 3 },
        kernel: ({ mask, maskMode, table }) => [mask, maskMode, table],
      }),
    );

    it('win over the options of the same names', () => {
      expect(toSteps('own')).to.eql(toSteps('convolve(1 2 3)'));
      expect(toSteps('own(4)', { maskMode: '5', table: 6 })).to.eql(toSteps('convolve(4 5 6)'));
    });

    it('are ignored by the other effects of a list', () => {
      expect(toSteps('own blur', { mask: '7', maskMode: 8 })).to.eql(toSteps('convolve(7 8 3) blur'));
    });

    it('leave the other effects their masks', () => {
      expect(toSteps('blur', { mask: 'url(a.png)' })[0].mask.input.address).to.equal('a.png');
    });
  });
});
