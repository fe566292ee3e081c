// Values that look right, and would otherwise do nothing or leave nothing. No effect is defined here, as its parameters would be allowed everywhere.
import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { noise } from '../support/pixels.js';
import { warningsDuring } from '../support/warnings.js';
import { expectRefusal } from './expect-refusal.js';

const sizeOf = (effect, options) => Object.values(applyEffect(noise(41, 30), effect, options)).slice(1);

describe('a key of another effect', () => {
  it('is refused, with those that this one takes', () => {
    expectRefusal(() => toSteps([{ name: 'crop', x: 0, y: 0 }]), 'invalid-effect', '"x"', 'rectangle');
    expectRefusal(() => toSteps(['resize(9)', { name: 'flip', width: 9 }]), 'invalid-effect', '"width"', 'direction');
    expectRefusal(() => toSteps('sepia', { width: 9 }), 'invalid-effect', '"width"');
  });

  it('is taken where that effect shares the entry or the options', () => {
    expect(sizeOf([{ name: 'flip resize', width: 9, fit: 'fill' }])).to.eql([9, 9]);
    expect(sizeOf('flip resize', { width: 9, fit: 'fill' })).to.eql([9, 9]);
  });
});

describe('fractions in place of percentages', () => {
  for (const [text, right] of [
    ['crop(0.1 0.1 0.5 0.5)', 'crop(10% 10% 50% 50%) crop(0 0 1 1)'],
    ['perspective(0 0; 1 0; 1 1; 0 1)', 'perspective(0 0; 100% 0; 100% 100%; 0 100%)'],
    ['resize(0.5)', 'resize(50%) resize(1)'],
  ]) {
    it(`bring a warning in ${text}`, async () => {
      expect(await warningsDuring(() => sizeOf(right))).to.eql([]);
      expect(String(await warningsDuring(() => sizeOf(text)))).to.include('25% for 0.25');
    });
  }
});
