import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { channelRows, flat, grey, noise, paint, pixelAt } from '../support/pixels.js';

const ALPHA = 3;
const BLURS = ['blur(2)', 'blur(1.5)', 'gaussian-blur(2)', 'gaussian-blur(12)', 'motion-blur(4, 30)', 'lens-blur(3)'];

/** Black, with one grey pixel in the middle. */
const dot = (width, height, level) =>
  paint(width, height, (x, y) => (x === width >> 1 && y === height >> 1 ? [level, level, level, 255] : [0, 0, 0, 255]));
const padded = (levels) => [
  [...Array((21 - levels.length) / 2).fill(0), ...levels, ...Array((21 - levels.length) / 2).fill(0)],
];

describe('arithmetic that is easy to get wrong', () => {
  it('leaves no dark or light rim beside clear pixels', () => {
    const result = applyEffect(
      paint(8, 1, (x) => (x < 4 ? [100, 100, 100, 255] : [0, 0, 0, 0])),
      'blur(1)',
    );
    expect(pixelAt(result, 3, 0)).to.eql([100, 100, 100, 170]);
    expect(pixelAt(result, 4, 0)).to.eql([100, 100, 100, 85]);
  });

  for (const effect of BLURS) {
    it(`keeps a flat translucent picture as it is under ${effect}`, () => {
      const source = flat(9, 7, [50, 50, 50, 128]);
      expect(applyEffect(source, effect)).to.eql(source);
    });
  }

  for (const effect of ['blur', 'gaussian-blur']) {
    it(`does not overflow in ${effect} at radius 181, 255 and 1000`, () => {
      const source = flat(9, 7, [200, 100, 50, 255]);
      for (const radius of [181, 255, 1000]) expect(applyEffect(source, effect, { radius })).to.eql(source);
    });
  }

  it('samples a narrow Gaussian at its points', () => {
    expect(channelRows(applyEffect(dot(21, 1, 255), 'gaussian-blur(0.5)'))).to.eql(padded([27, 201, 27]));
  });

  it('weighs the outer taps of a fractional box by the fraction', () => {
    expect(channelRows(applyEffect(dot(21, 1, 255), 'blur(1.5)'))).to.eql(padded([32, 64, 64, 64, 32]));
  });

  it('fades into a transparent edge, and grows past it', () => {
    const source = flat(4, 4, [200, 100, 50, 255]);
    const [outer, inner] = [
      [113, 170, 170, 113],
      [170, 255, 255, 170],
    ];
    expect(channelRows(applyEffect(source, 'blur(1)', { edge: 'transparent' }), ALPHA)).to.eql([
      outer,
      inner,
      inner,
      outer,
    ]);
    expect(applyEffect(source, 'blur(1)', { edge: 'grow' })).to.include({ width: 6, height: 6 });
  });

  it('keeps the result of edge-detect opaque', () => {
    expect(applyEffect(dot(3, 3, 20), 'edge-detect')).to.eql(dot(3, 3, 160));
  });

  it("divides unsharp-mask by its kernel's sum", () => {
    const source = flat(5, 5, [100, 100, 100, 255]);
    for (const center of [9, 10, 12]) expect(applyEffect(source, 'unsharp-mask', { center })).to.eql(source);
  });

  it('clamps with no carry into another channel', () => {
    expect(applyEffect(dot(3, 3, 255), 'unsharp-mask(9)')).to.eql(dot(3, 3, 255));
  });

  it('reads every weight, in its place', () => {
    const expected = grey([
      [0, 0, 0, 0, 0],
      [0, 90, 80, 70, 0],
      [0, 60, 50, 40, 0],
      [0, 30, 20, 10, 0],
      [0, 0, 0, 0, 0],
    ]);
    expect(applyEffect(dot(5, 5, 10), 'convolve(1 2 3; 4 5 6; 7 8 9)', { divisor: '1' })).to.eql(expected);
  });

  it('mixes red and green in sRGB, or in linear light', () => {
    const source = paint(2, 1, (x) => (x ? [0, 255, 0, 255] : [255, 0, 0, 255]));
    expect([...applyEffect(source, 'blur(1)').data]).to.eql([170, 85, 0, 255, 85, 170, 0, 255]);
    expect([...applyEffect(source, 'blur(1)', { light: 'linear' }).data]).to.eql([213, 156, 0, 255, 156, 213, 0, 255]);
  });
});

describe('the classic box blur', () => {
  /** Whole-number sums, rounded half up, with the border copied. */
  function classicBlur(source, radius) {
    const count = (2 * radius + 1) ** 2;
    return paint(source.width, source.height, (x, y) => {
      if (Math.min(x, y, source.width - 1 - x, source.height - 1 - y) < radius) return pixelAt(source, x, y);
      const sums = [0, 0, 0];
      for (let dy = -radius; dy <= radius; dy++) {
        for (let dx = -radius; dx <= radius; dx++)
          for (const channel of [0, 1, 2]) sums[channel] += pixelAt(source, x + dx, y + dy)[channel];
      }
      return [...sums.map((sum) => Math.floor((2 * sum + count) / (2 * count))), 255];
    });
  }

  for (const radius of [0, 1, 2, 7, 20]) {
    it(`is edge="keep" alpha="opaque", bit for bit, at radius ${radius}`, () => {
      const source = noise(37, 23, { seed: radius, translucent: true });
      expect(applyEffect(source, 'blur', { radius, edge: 'keep', alpha: 'opaque' })).to.eql(
        classicBlur(source, radius),
      );
    });
  }
});
