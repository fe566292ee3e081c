import { expect } from '@open-wc/testing';
import { toSteps } from '../../src/effects/to-steps.ts';
import { makeStep } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

const stepOf = (...parameters) => toSteps(...parameters)[0];
const ones = (width, height) => Array(height).fill(Array(width).fill(1));

describe('toSteps', () => {
  it('takes a value from the parentheses, the entry, the options or the default, in that order', () => {
    const list = [
      { name: 'blur(4)', radius: 3 },
      { name: 'blur', radius: 3 },
      { name: 'blur', radius: '' },
    ];
    expect(toSteps(list, { radius: 2 }).map(({ radius }) => radius)).to.eql([4, 3, 2]);
    expect(toSteps('sharpen(2)', { radius: 9, threshold: 5 })).to.eql([
      makeStep({ kind: 'sharpen', sigma: 2, amount: 1, threshold: 5 }),
    ]);
  });

  it('ignores a parameter that the named effects do not take', () => {
    expect(toSteps('blur', { center: 0, size: 0, kernel: 'x', edge: '' })).to.eql([
      makeStep({ kind: 'box', radius: 1 }),
    ]);
  });

  it('refuses a key that nothing takes, in an entry too', () => {
    expectRefusal(() => toSteps([{ name: 'blur', sigma: 2 }]), 'invalid-effect', 'Unknown option "sigma"');
    expectRefusal(() => toSteps('none', { sigma: 2 }), 'invalid-effect', 'Unknown option "sigma"');
  });

  it('reads an empty array of rectangles as nowhere', () => {
    expect(stepOf('blur', { region: [] }).region).to.eql([]);
  });

  it("turns what the caller's own objects throw into a PictureError", () => {
    const circular = {};
    circular.self = circular;
    for (const radius of [circular, Object.create(null), Symbol('2'), 2n, () => 2])
      expectRefusal(() => toSteps('blur', { radius }), 'invalid-effect');
  });

  it('reads smooth and adaptive-threshold, with their defaults', () => {
    expect(toSteps('smooth smooth(2, 5) adaptive-threshold adaptive-threshold(3, -4)', {}, 2)).to.eql([
      makeStep({ kind: 'guided', radius: 8, threshold: 20 }),
      makeStep({ kind: 'guided', radius: 4, threshold: 5 }),
      makeStep({ kind: 'local-threshold', radius: 30, threshold: 10 }),
      makeStep({ kind: 'local-threshold', radius: 6, threshold: -4 }),
    ]);
    expect(stepOf('adaptive-threshold', { light: 'linear' }).light).to.equal('srgb');
  });

  it('gives progressive-blur a mask that grows downwards, in either mode, unless it has one', () => {
    const { mask } = stepOf('blur', { mask: 'linear-gradient(transparent, black)' });
    for (const options of [{}, { mask: 'none' }, { maskMode: 'luminance' }])
      expect(stepOf('progressive-blur', options)).to.eql(makeStep({ kind: 'progressive', sigma: 16, mask }));
    expect(stepOf('progressive-blur(3)', { mask: 'url(a.png)' }).mask.shape).to.equal('picture');
  });

  describe('the shape of a kernel', () => {
    const shape = (kernel) => [stepOf('convolve', { kernel }).width, stepOf('convolve', { kernel }).height];

    it('makes a square of a single row of 9, 25 or 49', () => {
      expect([9, 25, 49].map((count) => shape('1 '.repeat(count)))).to.eql([
        [3, 3],
        [5, 5],
        [7, 7],
      ]);
    });

    it('keeps a row that a semicolon closes, a row of number[][], and any other count', () => {
      expect([shape(`${'1 '.repeat(9)}; `), shape(ones(9, 1)), shape('1 1 1 1'), shape('1;1')]).to.eql([
        [9, 1],
        [9, 1],
        [4, 1],
        [1, 2],
      ]);
    });
  });

  describe('the divisor of a kernel', () => {
    it('is the sum by default and for 0, or 1 where the sum is 0', () => {
      expect(stepOf('convolve(1 2 1)')).to.include({ divisor: 4, keepsFlat: true });
      expect(stepOf('convolve(1 2 1)', { divisor: 0 })).to.include({ divisor: 4, keepsFlat: true });
      expect(stepOf('convolve(0.1 0.2 -0.3)')).to.include({ divisor: 1, keepsFlat: false });
      expect(stepOf('convolve(0)')).to.include({ divisor: 1, keepsFlat: false });
    });

    it('counts as the sum within a millionth of the weights', () => {
      expect(stepOf(`convolve(${'1/9 '.repeat(9)})`, { divisor: 1 })).to.include({ keepsFlat: true });
      expect(stepOf(`convolve(${'0.111 '.repeat(9)})`, { divisor: 1 })).to.include({ divisor: 1, keepsFlat: false });
    });

    it('does not keep a flat colour with a bias, or with a sum of 0 among huge weights', () => {
      expect(stepOf('convolve(1 2 1)', { bias: 1 })).to.include({ keepsFlat: false });
      expect(stepOf('convolve(1e7 -1e7)')).to.include({ keepsFlat: false });
    });
  });

  describe('scale', () => {
    it('multiplies radius, size and the pixels of a region', () => {
      expect(stepOf('sharpen(2, 3, 4)', {}, 1.5)).to.include({ sigma: 3, amount: 3, threshold: 4 });
      expect(stepOf('pixelate', {}, 1.5)).to.include({ size: 12 });
      const [{ x, width }] = stepOf('blur', { region: '10 0 50% 5' }, 2).region;
      expect([x, width]).to.eql([
        { pixels: 20, fraction: 0 },
        { pixels: 0, fraction: 0.5 },
      ]);
    });

    it('leaves the taps of a kernel alone', () => {
      expect(toSteps('emboss unsharp-mask', {}, 3)).to.eql(toSteps('emboss unsharp-mask'));
    });

    it('stops at the limits instead of refusing', () => {
      expect(toSteps('blur(800) median(80)', {}, 2).map(({ radius }) => radius)).to.eql([1000, 100]);
      expect(stepOf('pixelate(1)', {}, 0.25)).to.include({ size: 1 });
      expectRefusal(() => toSteps('blur(1001)', {}, 0.5), 'too-large');
    });
  });

  describe('limits', () => {
    for (const [name, limit, withValue] of [
      ['a radius', 1000, (radius) => toSteps('lens-blur', { radius })],
      ["median's radius", 100, (radius) => toSteps('median', { radius })],
      ["a kernel's width", 101, (width) => toSteps('convolve', { kernel: ones(width, 2) })],
      ["a kernel's height", 101, (height) => toSteps('convolve', { kernel: '1;'.repeat(height) })],
      ['a list', 32, (length) => toSteps('blur '.repeat(length))],
      ['an array', 32, (length) => toSteps(Array(length).fill({ name: 'blur' }))],
    ]) {
      it(`allows ${name} up to ${limit}`, () => {
        expect(withValue(limit)).to.not.be.empty;
        expectRefusal(() => withValue(limit + 1), 'too-large', `at most ${limit}`);
      });
    }

    it('refuses numbers that could overflow', () => {
      expectRefusal(() => toSteps('convolve(1e300 1e300)'), 'too-large', '"1e300"');
      expectRefusal(() => toSteps('convolve(1)', { divisor: 1e-300 }), 'too-large', 'divisor');
      expectRefusal(() => toSteps('brightness(1e99)'), 'too-large');
    });

    it('refuses a huge array without walking it', () => {
      expectRefusal(() => toSteps('convolve', { kernel: Array(2 ** 31) }), 'too-large');
    });
  });
});
