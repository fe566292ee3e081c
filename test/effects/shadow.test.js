import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { makeStep, paint } from '../support/pixels.js';
import { differences, drawHtml } from './browser-css.js';
import { expectRefusal } from './expect-refusal.js';

const BLACK = [0, 0, 0, 1];
const RED = [255, 0, 0, 1];
const stepOf = (...parameters) => toSteps(...parameters)[0];

describe('drop-shadow and outline', () => {
  for (const [effect, operation] of [
    ['drop-shadow(1px -2px)', { kind: 'shadow', x: 1, y: -2, sigma: 0, colour: BLACK }],
    ['drop-shadow(red 1 2 3)', { kind: 'shadow', x: 1, y: 2, sigma: 3, colour: RED }],
    ['drop-shadow(1, 2, rgb(255, 0, 0))', { kind: 'shadow', x: 1, y: 2, sigma: 0, colour: RED }],
    ['outline', { kind: 'outline', radius: 4, colour: BLACK }],
    ['outline(red)', { kind: 'outline', radius: 4, colour: RED }],
    ['outline(2.5px, #f00)', { kind: 'outline', radius: 2.5, colour: RED }],
    ['outline(rgb(255 0 0) calc(1px + 1px))', { kind: 'outline', radius: 2, colour: RED }],
  ]) {
    it(`reads ${effect}`, () => expect(stepOf(effect)).to.eql(makeStep({ ...operation, edge: 'transparent' })));
  }

  it('have nothing outside the picture, may grow, and work in sRGB', () => {
    for (const effect of ['drop-shadow(1 1)', 'outline']) {
      expect(stepOf(effect, { edge: 'wrap', light: 'linear' })).to.include({ edge: 'transparent', light: 'srgb' });
      expect(stepOf(effect, { edge: 'grow' })).to.include({ edge: 'grow' });
    }
  });

  it('scale their lengths, up to the limit', () => {
    expect(stepOf('drop-shadow(-800 3 2)', { radius: 9 }, 2)).to.include({ x: -1000, y: 6, sigma: 4 });
    expect(stepOf('outline(red)', { radius: 9 }, 2)).to.include({ radius: 18 });
    expectRefusal(() => toSteps('drop-shadow(0 -1001px)'), 'too-large', 'y of drop-shadow', '1000');
  });

  for (const [effect, ...parts] of [
    ['drop-shadow', 'drop-shadow(x y'],
    ['drop-shadow(1px red)', '"1px red"'],
    ['drop-shadow(1 2 3 4 red)', '"1 2 3 4 red"'],
    ['drop-shadow(1 red 2)', '"red"'],
    ['drop-shadow(red 1 2 blue)', '"red"'],
    ['drop-shadow(1 2 -3)', 'blur of drop-shadow', '"-3"'],
    ['drop-shadow(1,5 2 red)', 'point for decimals'],
    ['drop-shadow(1,,2)', '""'],
    ['drop-shadow(1em 2px)', '"1em"'],
    ['drop-shadow(1 2 blak)', 'colour of drop-shadow', '"blak"'],
    ['outline(2,5)', '"2,5"', 'outline(radius, colour)'],
    ['outline(2px solid red)', '"2px solid red"'],
    ['outline(red blue)', '"blue"'],
  ]) {
    it(`refuses ${effect}`, () => expectRefusal(() => toSteps(effect), 'invalid-effect', ...parts));
  }
});

describe('drop-shadow beside CSS', () => {
  const isInside = (x, y) => x >= 24 && x < 56 && y >= 20 && y < 44;
  const source = paint(80, 64, (x, y) => (isInside(x, y) ? [0, 0, 255, 153] : [0, 0, 0, 0]));
  const box = 'position: absolute; left: 24px; top: 20px; width: 32px; height: 24px; background: rgb(0 0 255 / 60%)';
  const premultiplied = ({ data }) =>
    Array.from(data, (level, i) => (i % 4 === 3 ? level : (level * data[i | 3]) / 255));

  // Browsers blur with three boxes, which Filter Effects allows to be 3% off: 8 levels.
  for (const [filter, tolerance] of [
    ['drop-shadow(5px -3px red)', 2],
    ['drop-shadow(rgb(0 128 0 / 50%) -4px 6px) drop-shadow(2px 2px 0 black)', 2],
    ['drop-shadow(3px 4px 4px red)', 8],
  ]) {
    it(`draws ${filter}`, async () => {
      const expected = await drawHtml(`<div style="${box}; filter: ${filter}"></div>`, 80, 64);
      const { largest } = differences(premultiplied(applyEffect(source, filter)), premultiplied(expected));
      expect(largest).to.be.at.most(tolerance);
    });
  }
});
