import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { pictureMask } from '../engine/support.js';
import { expectAccurate, maxError } from '../support/accuracy.js';
import { invertedWhere } from '../support/masks.js';
import { makeStep, noise, paint, seededRandom } from '../support/pixels.js';
import { warningsDuring } from '../support/warnings.js';
import { expectRefusal } from './expect-refusal.js';

const valuesOf = (Type, width, height, valueAt) => ({
  data: Type.from({ length: width * height }, (_, at) => valueAt(at % width, Math.floor(at / width))),
  width,
  height,
});

describe('a mask with one value for each pixel', () => {
  const source = noise(12, 6);
  const isLeft = (x) => x < 5;
  for (const [Type, full] of [
    [Uint8Array, 255],
    [Uint8ClampedArray, 255],
    [Float32Array, 1],
    [Float64Array, 1.2],
  ]) {
    it(`can be a ${Type.name}, in every mode`, () => {
      const mask = valuesOf(Type, 12, 6, (x) => (isLeft(x) ? full : 0));
      for (const maskMode of ['alpha', 'luminance']) {
        expect(applyEffect(source, 'invert', { mask, maskMode })).to.eql(invertedWhere(source, isLeft));
        expect(applyEffect(source, 'invert', { mask, maskMode: `inverse-${maskMode}` })).to.eql(
          invertedWhere(source, (x) => !isLeft(x)),
        );
      }
    });
  }

  it('gives each pixel its value as strength', () => {
    const mask = valuesOf(Float32Array, 12, 6, seededRandom());
    const data = source.data.map((level, at) =>
      at % 4 === 3 ? level : level + mask.data[at >> 2] * (255 - 2 * level),
    );
    for (const maskMode of ['alpha', 'luminance'])
      expect(maxError(applyEffect(source, 'invert', { mask, maskMode }), { ...source, data })).to.be.at.most(1);
  });

  it('is refused where its strengths would be a guess', () => {
    const apply = (mask) => () => applyEffect(source, 'invert', { mask });
    expectRefusal(apply(valuesOf(Float32Array, 2, 2, (x) => (x ? NaN : 1))), 'invalid-effect', 'mask', 'NaN');
    for (const Type of [Array, Int32Array])
      expectRefusal(apply(valuesOf(Type, 2, 2, () => 1)), 'invalid-effect', Type.name, 'Float32Array');
    expectRefusal(apply({ data: new Float32Array(5), width: 2, height: 2 }), 'invalid-effect', 'one float');
  });

  it('warns of bytes that are only 0 and 1', async () => {
    const warnings = await warningsDuring(() =>
      applyEffect(source, 'invert', { mask: valuesOf(Uint8Array, 2, 2, (x) => x) }),
    );
    expect(warnings.join()).to.include('255');
  });
});

describe('an inverse mode', () => {
  const source = noise(20, 20);
  it('turns a gradient round', () => {
    const apply = (mask, maskMode) => applyEffect(source, 'invert', { mask: `linear-gradient(${mask})`, maskMode });
    expect(apply('transparent, black', 'inverse-alpha')).to.eql(apply('black, transparent'));
    expect(apply('black, white', 'inverse-luminance')).to.eql(apply('black, transparent'));
  });

  it("turns progressive-blur's own gradient round", () => {
    expect(applyEffect(source, 'progressive-blur(3, mask-mode: inverse-alpha)')).to.eql(
      applyEffect(source, 'progressive-blur(3, mask: linear-gradient(black, transparent))'),
    );
  });
});

describe('background-blur', () => {
  const isPerson = (x, y) => Math.hypot(x - 50, y - 60) < 30;
  const person = valuesOf(Float32Array, 100, 80, (x, y) => +isPerson(x, y));

  it('leaves no halo around a light person in a dark room', () => {
    for (const alpha of [255, 200]) {
      const source = paint(100, 80, (x, y) => (isPerson(x, y) ? [250, 240, 230, 255] : [20, 30, 40, alpha]));
      for (const radius of [2, 12, 60])
        for (const light of ['srgb', 'linear'])
          expect(
            applyEffect(source, 'background-blur', { radius, light, mask: person, maskMode: 'inverse-alpha' }),
          ).to.eql(source);
    }
  });

  it('follows its formula, with a radius of 12 by default', () => {
    const source = noise(100, 80);
    const room = paint(100, 80, (x, y) => [0, 0, 0, isPerson(x, y) ? 0 : 255]);
    const step = makeStep({ kind: 'weighted-gaussian', sigma: 12, mask: pictureMask(room) });
    expectAccurate(applyEffect(source, 'background-blur', { mask: room }), source, step);
  });

  it('is gaussian-blur without a mask, and under a full one', () => {
    const source = noise(30, 20, { translucent: true });
    for (const edge of ['clamp', 'wrap', 'transparent', 'grow']) {
      const expected = applyEffect(source, 'gaussian-blur(3)', { edge });
      expect(applyEffect(source, 'background-blur(3)', { edge })).to.eql(expected);
      expect(
        maxError(applyEffect(source, 'background-blur(3, mask: linear-gradient(red, red))', { edge }), expected),
      ).to.be.at.most(1);
    }
  });
});
