import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { channelRows, crop, flat, noise } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

const SIDE = 400;
const grey = flat(SIDE, SIDE, [128, 128, 128, 255]);
const noiseOf = (effect) =>
  channelRows(applyEffect(grey, effect))
    .flat()
    .map((level) => level - 128);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function correlation(a, b, shift = 0) {
  return mean(a.slice(shift).map((value, at) => value * b[at])) / mean(a.map((value) => value ** 2));
}

// With 160,000 pixels, a mean or a correlation of white noise has a σ of 0.0025 of the noise's own.
describe('grain', () => {
  for (const [effect, sigma] of [
    ['grain', 10.2],
    ['grain(1%)', 2.55],
    ['grain(.12, 7)', 30.6],
  ]) {
    it(`${effect} is bell-shaped, with a mean of 0 and a σ of ${sigma}`, () => {
      const values = noiseOf(effect).map((value) => value / sigma);
      expect(mean(values)).to.be.closeTo(0, 0.01);
      expect(Math.sqrt(mean(values.map((value) => value ** 2)))).to.be.closeTo(1, 0.015);
      expect(mean(values.map((value) => value ** 3))).to.be.closeTo(0, 0.04);
      // Even noise has 1.8 here, and Gaussian noise 3.
      expect(mean(values.map((value) => value ** 4))).to.be.within(2.6, 3.1);
    });
  }

  it('is white', () => {
    const values = noiseOf('grain');
    for (const shift of [1, 2, 3, 4, 8, 16, 256, SIDE - 1, SIDE, SIDE + 1, 2 * SIDE, 16 * SIDE])
      expect(correlation(values, values, shift), `${shift} pixels on`).to.be.closeTo(0, 0.011);
  });

  it('is other noise for each seed, whole or not', () => {
    const fields = [0, 1, 2, 0.5, -1, 2 ** 32].map((seed) => noiseOf(`grain(seed: ${seed})`));
    for (const [index, field] of fields.entries())
      for (const other of fields.slice(0, index))
        for (const shift of [0, 1, SIDE]) expect(correlation(field, other, shift)).to.be.closeTo(0, 0.011);
  });

  it("adds the same to each colour, keeps alpha, and depends only on the pixel's place", () => {
    const source = noise(37, 23, { translucent: true });
    const added = crop(applyEffect(grey, 'grain'), 0, 0, 37, 23).data;
    const expected = source.data.map((level, at) => (at % 4 === 3 ? level : level + added[at & ~3] - 128));
    expect(applyEffect(source, 'grain', { light: 'linear' }).data).to.eql(expected);
    expect(applyEffect(source, 'grain(0)')).to.eql(source);
  });

  it('refuses a negative amount', () =>
    expectRefusal(() => applyEffect(grey, 'grain(-1%)'), 'invalid-effect', 'amount of grain'));
});
