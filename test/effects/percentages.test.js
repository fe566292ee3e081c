import { expect } from '@open-wc/testing';
import { applyEffect, defineEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { noise } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

const stepsOn = (width, height, effect, options, scale = 1) => toSteps(effect, options, scale, { width, height });

describe('a length in %', () => {
  it('counts the longer side, either way up', () => {
    for (const source of [noise(300, 20), noise(20, 300, { translucent: true })]) {
      expect(applyEffect(source, 'blur(1%) pixelate(2%)')).to.eql(applyEffect(source, 'blur(3) pixelate(6)'));
      expect(applyEffect(source, 'gaussian-blur', { radius: '.5 %' })).to.eql(
        applyEffect(source, 'gaussian-blur(1.5)'),
      );
    }
  });

  it('gives whole pixels exactly, at any scale', () => {
    for (let percent = 1; percent <= 60; percent++)
      for (const scale of [1, 1.1, 3])
        expect(stepsOn(700, 9, `blur(${percent}%)`, {}, scale)[0].radius).to.equal(7 * percent);
  });

  it('counts the picture that its effect is given', () => {
    expect(
      stepsOn(100, 50, 'blur(10%, edge: grow) blur(10%, edge: crop) blur(25%)').map(({ radius }) => radius),
    ).to.eql([10, 12, 24]);
  });

  it('mixes with pixels, which alone are scaled', () => {
    expect(stepsOn(400, 9, 'blur(calc(1% + 3px)) blur(max(1%, 5px))', {}, 2).map(({ radius }) => radius)).to.eql([
      10, 10,
    ]);
  });

  it('stops at the limits', () => {
    expect(stepsOn(8000, 9, 'median(5%) blur(900%)')).to.eql(toSteps('median(100) blur(1000)'));
    expect(stepsOn(10, 9, 'pixelate(1%)')).to.eql(toSteps('pixelate(1)'));
  });

  it('is refused where no picture could make it right', () => {
    expectRefusal(() => toSteps('blur(-1%)'), 'invalid-effect', 'radius of blur', '%');
    expectRefusal(() => toSteps('pixelate(0%)'), 'invalid-effect', 'size of pixelate');
    expectRefusal(() => toSteps('blur(1,5%)'), 'invalid-effect', 'a point for decimals');
  });

  it("reaches a page's kernel in pixels, and never as a guess", () => {
    const radii = [];
    defineEffect('streak', { parameters: { radius: 1 }, kernel: ({ radius }) => (radii.push(radius), '1') });
    toSteps('streak(2%)');
    stepsOn(200, 9, 'streak(2%)', {}, 3);
    expect(radii).to.eql([4]);
  });

  it('passes through a preset, where it is scaled once and stops at the limits', () => {
    defineEffect('paint', { parameters: { radius: 2 }, effect: ({ radius }) => `median(${radius}) blur(1%)` });
    expect(stepsOn(600, 9, 'paint(2%)', {}, 3)).to.eql(toSteps('median(12) blur(6)'));
    expect(stepsOn(600, 9, 'paint(2)', {}, 3)).to.eql(toSteps('median(6) blur(6)'));
    expect(stepsOn(600, 9, 'paint(50%)')).to.eql(toSteps('median(100) blur(6)'));
  });
});
