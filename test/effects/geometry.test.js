// How geometry, corrections and overlays are written, and what is refused.
import { expect } from '@open-wc/testing';
import { applyEffect, defineEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { expectSameBytes } from '../engine/support.js';
import { crop, noise } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

const source = noise(41, 30, { translucent: true });
const sizeOf = (effect, options) => Object.values(applyEffect(source, effect, options)).slice(1);

describe('crop', () => {
  for (const [text, rectangle] of [
    ['crop(3 4 10 20)', [3, 4, 10, 20]],
    ['crop(3.5px, 4.5px, 10px, 20px)', [3, 4, 11, 21]],
    ['crop(-5 50% 20 100%)', [0, 15, 15, 15]],
    ['crop(calc(100% - 10px) 0 99 1)', [31, 0, 10, 1]],
    ['crop(1)', [5, 0, 30, 30]],
    ['crop(16/9)', [0, 3, 41, 23]],
    ['crop(1e-9)', [20, 0, 1, 30]],
    ['crop(ratio: 1, rectangle: 1 1 9 4)', [3, 1, 4, 4]],
  ]) {
    it(`keeps ${rectangle.join(' ')} for ${text}`, () => {
      expect(sizeOf(text)).to.eql(rectangle.slice(2));
      expectSameBytes(applyEffect(source, text), crop(source, ...rectangle));
    });
  }
});

describe('the size of a result', () => {
  for (const [text, size] of [
    ['resize(20)', [20, 15]],
    ['resize(100)', [41, 30]],
    ['resize(100, 60, fit: contain)', [82, 60]],
    ['resize(10, 50, fit: cover)', [10, 50]],
    ['resize(0.1)', [1, 1]],
    ['resize(50%)', [21, 15]],
    ['resize(height: 15)', [21, 15]],
    ['resize(82, auto, fit: fill)', [82, 60]],
    ['rotate(90deg, edge: crop)', [30, 41]],
    ['rotate(30deg)', [51, 47]],
    ['rotate(30deg, edge: crop)', [26, 19]],
    ['perspective(0 0; 30 0; 40 24; 0 20)', [40, 26]],
  ]) {
    it(`is ${size.join('×')} for ${text}`, () => expect(sizeOf(text)).to.eql(size));
  }
});

describe('geometry as people write it', () => {
  const points = [
    [1, 2],
    [40, 0],
    [38, 29],
    [0, 25],
  ];
  for (const [clean, ...others] of [
    [
      'crop(16/9)',
      'CROP( 16 / 9 )',
      'crop(16:9)',
      'crop(16 : 9)',
      'crop(16x9)',
      'crop(ratio: 16:9)',
      { name: 'crop', ratio: 16 / 9 },
    ],
    [
      'crop(1 2 3 4)',
      'crop(1px,2px,3px,4px)',
      { name: 'crop', rectangle: new DOMRect(1, 2, 3, 4) },
      { name: 'crop', rectangle: [1, 2, 3, 4] },
    ],
    [
      'resize(20, 10, fit: cover)',
      'resize(20x10 cover)',
      'resize(20px × 10px, Cover)',
      { name: 'resize', width: 20, height: '10', fit: 'cover' },
    ],
    ['flip', 'flip()', 'flip(Horizontal)', { name: 'flip', direction: 'horizontal' }],
    ['rotate(90deg)', 'rotate(90)', 'rotate(−270°)', `rotate(${Math.PI / 2}rad)`, 'rotate(100grad)'],
    [
      'perspective(1 2; 40 0; 38 29; 0 25)',
      'perspective(1px 2px, 40px 0, 38px 29px, 0 25px)',
      'perspective(1, 2; 40, 0; 38, 29; 0, 25;)',
      { name: 'perspective', corners: points },
      { name: 'perspective', corners: points.flat() },
      { name: 'perspective', corners: points.map(([x, y]) => new DOMPoint(x, y)) },
    ],
  ]) {
    it(`gives the same for each form of ${clean}`, () => {
      for (const effect of others)
        expect(toSteps(effect, {}, 1, source), JSON.stringify(effect)).to.eql(toSteps(clean, {}, 1, source));
    });
  }
});

describe('geometry in a list', () => {
  it("is passed by the list's region, mask, channels and alpha, which count in the new picture afterwards", () => {
    const options = {
      region: '0 0 50% 9',
      mask: 'linear-gradient(black, transparent)',
      channels: 'r',
      alpha: 'opaque',
    };
    const made = applyEffect(source, 'rotate(20deg) crop(1)');
    expectSameBytes(applyEffect(source, 'rotate(20deg) crop(1) invert', options), applyEffect(made, 'invert', options));
  });

  it('changes what a later percentage counts', () => {
    expectSameBytes(
      applyEffect(source, 'crop(0 0 20 10) blur(10%)'),
      applyEffect(crop(source, 0, 0, 20, 10), 'blur(2)'),
    );
  });

  it("leaves a number to a page's parameter of the same name", () => {
    defineEffect('frame', { parameters: { width: 1, blend: 1 }, effect: ({ width }) => `blur(${width})` });
    expectSameBytes(
      applyEffect(source, 'frame resize(height: 15)', { width: 2 }),
      applyEffect(source, 'blur(2) resize(21)'),
    );
  });
});

describe('a mistake', () => {
  for (const [text, code, ...parts] of [
    ['crop', 'invalid-effect', 'crop(16/9)'],
    ['crop(0)', 'invalid-effect', 'ratio of crop', 'above 0'],
    ['crop(16/0)', 'invalid-effect', 'ratio of crop'],
    ['crop(16, 9)', 'invalid-effect', 'arguments of crop', 'crop(16/9)'],
    ['crop(square)', 'invalid-effect', 'arguments of crop', 'crop(16/9)'],
    ['crop(1 2 0 4)', 'invalid-effect', 'rectangle of crop', 'above 0'],
    ['crop(1 2 3 4; 1 2 3 4)', 'invalid-effect', 'rectangle of crop'],
    ['flip(up)', 'invalid-effect', 'direction of flip'],
    ['rotate(3deg, region: 0 0 9 9)', 'invalid-effect', 'region of rotate'],
    ['perspective(0 0; 9 0; 9 9)', 'invalid-effect', 'corners of perspective'],
    ['perspective(0 0; 9 0; 0 9; 9 9)', 'invalid-effect', 'corners of perspective', 'cross'],
    ['perspective(0 0; 50% 0; 100% 0; 0 100%)', 'invalid-effect', 'on a line'],
    ['perspective(0 0; 0 0; 9 9; 0 9)', 'invalid-effect', 'on a line'],
    ['perspective(0 0; 9 0; 2 2; 0 9)', 'invalid-effect', 'inside'],
    ['perspective(0 0; 0 9; 9 9; 9 0)', 'invalid-effect', 'anticlockwise'],
    ['resize', 'invalid-effect', 'resize(1600)'],
    ['resize(0)', 'invalid-effect', 'width of resize'],
    ['resize(9, -1)', 'invalid-effect', 'height of resize'],
    ['resize(9, fit: crop)', 'invalid-effect', 'fit of resize'],
    ['auto-levels(50%)', 'invalid-effect', 'clip of auto-levels'],
    ['auto-color(-1%)', 'invalid-effect', 'clip of auto-color'],
    ['overlay', 'invalid-effect', 'image of overlay'],
    ['resize(1,600)', 'invalid-effect', 'resize', 'without a comma'],
    ['overlay(logo.png)', 'invalid-effect', 'image of overlay', 'url()'],
    ['overlay(url(a.png), blend: hue)', 'invalid-effect', 'blend of overlay'],
  ]) {
    it(`in ${text} is refused before there is a picture`, () => expectRefusal(() => toSteps(text), code, ...parts));
  }

  for (const [text, code, ...parts] of [
    ['crop(41 0 9 9)', 'invalid-effect', 'rectangle of crop', '41×30'],
    ['perspective(50 0; 100% 0; 100% 100%; 0 100%)', 'invalid-effect', 'cross'],
    ['resize(20000, fit: fill)', 'too-large', 'resize', '20000×20000', 'maxPixels'],
    ['resize(1e8, 1, fit: fill)', 'too-large', 'resize', '65535'],
    ['perspective(0 0; 1e9 0; 1e9 1e9; 0 1e9)', 'too-large', 'perspective'],
    ['overlay(url(a.png))', 'invalid-effect', 'applyEffect loads nothing'],
  ]) {
    it(`in ${text} is refused once there is one`, () => {
      toSteps(text);
      expectRefusal(() => applyEffect(source, text), code, ...parts);
    });
  }
});
