import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { applyEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { channelRows, flat, paint, pixelAt } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

const LEVELS = [...Array(256).keys()];
const RAMP = paint(256, 1, (x) => [x, x, x, 255]);

/** What each grey level becomes, in one channel. */
const curveOf = (effect, options, channel) => channelRows(applyEffect(RAMP, effect, options), channel)[0];
const colourAt = (effect, level) => pixelAt(applyEffect(RAMP, effect), level, 0).slice(0, 3);

describe('threshold', () => {
  it('turns white at its level, which is 128 by default', () => {
    expect(curveOf('threshold')).to.eql(LEVELS.map((level) => (level >= 128 ? 255 : 0)));
    expect(curveOf('threshold', { threshold: '40' }).indexOf(255)).to.equal(40);
    expect([curveOf('threshold(0)').indexOf(0), curveOf('threshold(256)').indexOf(255)]).to.eql([-1, -1]);
  });

  it('goes by luma, and keeps alpha', () => {
    // The luma of green is 182.4.
    const green = flat(1, 1, [0, 255, 0, 77]);
    expect(pixelAt(applyEffect(green, 'threshold(182)'), 0, 0)).to.eql([255, 255, 255, 77]);
    expect(pixelAt(applyEffect(green, 'threshold(184)'), 0, 0)).to.eql([0, 0, 0, 77]);
  });
});

describe('gamma', () => {
  it('raises each level to 1 ÷ amount, in sRGB whatever light says', () => {
    expect(curveOf('gamma')).to.eql(LEVELS);
    expect(curveOf('gamma(50%)')).to.eql(LEVELS.map((level) => Math.round((level * level) / 255)));
    expect(curveOf('gamma', { amount: 2, light: 'linear' }, 2)).to.eql(
      LEVELS.map((level) => Math.round(Math.sqrt(255 * level))),
    );
  });

  it('refuses 0', () => expectRefusal(() => toSteps('gamma(0)'), 'invalid-effect', 'amount of gamma', '"0"'));
});

describe('curves', () => {
  it('is a line through two points, and flat beyond them', () => {
    expect(curveOf('curves(50 200; 150 100)')).to.eql(LEVELS.map((level) => Math.max(100, Math.min(200, 250 - level))));
  });

  it('takes the slopes of PCHIP', () => {
    // The chords are 1/2 and 3/2, so the slopes are 0, 3/4 and 2. Halfway, a piece is width × (s₀ − s₁) ÷ 8 off its chord.
    const curve = curveOf('curves(0 0; 96 48; 192 192)');
    expect([curve[48], curve[144]]).to.eql([24 - 9, 120 - 15]);
    // At a peak the slope is 0, and at these ends it is 2 and −2.
    const peak = curveOf('curves(0 0; 96 96; 192 0)');
    expect([peak[48], peak[144]]).to.eql([48 + 24, 48 + 24]);
  });

  it('goes through any points, and never turns between two', () => {
    const points = fc.uniqueArray(fc.tuple(fc.nat(255), fc.nat(255)), { selector: ([x]) => x, minLength: 2 });
    const check = (list) => {
      list.sort(([a], [b]) => a - b);
      const curve = curveOf(`curves(${list.map((point) => point.join(' ')).join(';')})`);
      expect(list.map(([x]) => [x, curve[x]])).to.eql(list);
      for (const [index, [x, y]] of list.slice(1).entries()) {
        const piece = curve.slice(list[index][0], x + 1);
        expect(piece).to.eql(piece.toSorted((a, b) => (y > piece[0] ? a - b : b - a)));
      }
    };
    fc.assert(fc.property(points, check), { seed: 5 });
  });

  it('reads points as a kernel is read, or in one row', () => {
    for (const points of [
      '0,0; 64,40; 255,255;',
      '0\t0\r\n64\t40\r\n255\t255',
      '[[0,0],[64,40],[255,255]]',
      '0 0, 64 40, 255 255',
    ])
      expect(toSteps(`curves(${points})`), points).to.eql(toSteps('curves(0 0; 64 40; 255 255)'));
  });

  for (const [points, ...parts] of [
    ['', 'two or more points'],
    ['0 0', 'two or more points'],
    ['0 0; 128 9; 64 40', 'point 3', '"64 40"', 'above 128'],
    ['0 0; 0 9', 'point 2', 'above 0'],
    ['0 0; 64; 255 255', 'point 2', '"64"'],
    ['0 0 64', 'point 2', '"64"'],
    ['0 0; 256 255', 'point 2', '0 to 255'],
    ['0 -1; 255 255', 'point 1', '"-1"'],
    ['0 0; 64,5 40; 255 255', '"64,5 40"', 'point for decimals'],
  ]) {
    it(`refuses "${points}"`, () => expectRefusal(() => toSteps(`curves(${points})`), 'invalid-effect', ...parts));
  }
});

describe('gradient-map', () => {
  it('mixes two colours by luma', () => {
    expect(curveOf('gradient-map(red, blue)', {}, 2)).to.eql(LEVELS);
    expect(curveOf('gradient-map(rgb(255, 0, 0)  #00f)')).to.eql(LEVELS.toReversed());
  });

  it('places colours as CSS does', () => {
    expect(colourAt('gradient-map(black, red, lime, white)', 85)).to.eql([255, 0, 0]);
    const placed = 'gradient-map(red 20%, lime 40% 60%, blue 0, black)';
    expect([0, 51, 102, 152, 154, 255].map((level) => colourAt(placed, level))).to.eql([
      [255, 0, 0],
      [255, 0, 0],
      [0, 255, 0],
      [0, 255, 0],
      [0, 0, 253],
      [0, 0, 0],
    ]);
    expect(colourAt('gradient-map(black, 20%, rgb(200 100 0))', 51)).to.eql([100, 50, 0]);
  });

  for (const [colours, ...parts] of [
    ['', 'two or more'],
    ['navy', 'two or more'],
    ['navy, glod', '"glod"'],
    ['navy, transparent', 'opaque'],
    ['navy 20, gold', '"20"', 'percentage'],
    ['navy, gold,', '""'],
  ]) {
    it(`refuses "${colours}"`, () =>
      expectRefusal(() => toSteps(`gradient-map(${colours})`), 'invalid-effect', ...parts));
  }
});
