import { expect } from '@open-wc/testing';
import NAMED_COLOURS from 'color-name';
import fc from 'fast-check';
import { readColour } from '../../src/effects/parse/read-colour.ts';
import { expectRefusal } from './expect-refusal.js';

describe('a colour', () => {
  const element = document.createElement('div');
  before(() => document.body.append(element));
  after(() => element.remove());

  /** Browsers keep alpha to 8 bits, and may round a level that ends in .5 either way. */
  function expectAsBrowser(text, tolerance = 0) {
    expect(CSS.supports('color', text), text).to.equal(true);
    element.style.color = text;
    const [red, green, blue, alpha = 1] = getComputedStyle(element)
      .color.match(/[\d.]+/g)
      .map(Number);
    const colour = readColour('colour', text);
    [red, green, blue].forEach((level, index) => expect(colour[index], text).to.be.closeTo(level, tolerance));
    expect(colour[3], text).to.be.closeTo(alpha, 1 / 255);
  }

  it("is the browser's for all 148 names", () => {
    expect(Object.keys(NAMED_COLOURS)).to.have.length(148);
    for (const name of Object.keys(NAMED_COLOURS)) expectAsBrowser(name);
  });

  for (const text of [
    'Transparent',
    'RebeccaPurple',
    '#F80',
    '#f808',
    '#12aBcD',
    '#12abcd80',
    'rgb(1,2,3)',
    'RGBA( 1 , 2 , 3 , .5 )',
    'rgb(1 2 3/25%)',
    'rgb(100% 20% 0% / 0.3)',
    'rgb(300 -5 1e2 / 7)',
    'rgb(calc(10 * 2) 0 0 / calc(1 / 4))',
    'hsl(120, 100%, 20%)',
    'hsla(-120deg 100% 60% / .5)',
    'hsl(0.5turn 100 40)',
  ]) {
    it(`is the browser's for ${text}`, () => expectAsBrowser(text));
  }

  it("is the browser's for any hsl()", () => {
    const check = (hue, saturation, lightness) => expectAsBrowser(`hsl(${hue} ${saturation}% ${lightness}%)`, 1);
    fc.assert(fc.property(fc.integer({ min: -999, max: 999 }), fc.nat(100), fc.nat(100), check), { seed: 3 });
  });

  /** A canvas clips a colour to sRGB. */
  function expectAsCanvas(text) {
    expect(CSS.supports('color', text), text).to.equal(true);
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.fillStyle = text;
    context.fillRect(0, 0, 1, 1);
    const painted = context.getImageData(0, 0, 1, 1).data;
    const colour = readColour('colour', text);
    for (let index = 0; index < 3; index++) expect(colour[index], text).to.be.closeTo(painted[index], 1);
  }

  for (const text of [
    'oklch(63.7% 0.237 25.331)',
    'OKLCH(0.985 0 none)',
    'oklch(.6 25% 0.7turn)',
    'oklch(0.6 -1 20deg)',
    'oklab(59% -20% 0.1)',
    'lab(52.2 40.1 -30%)',
    'lab(5% 2 -3)',
    'lch(60% 30% calc(100deg + 0.5rad))',
    'hwb(194 10% 20%)',
    'hwb(-30deg 90% 30%)',
  ]) {
    it(`is what a canvas paints for ${text}`, () => expectAsCanvas(text));
  }

  it('is clipped to sRGB, and keeps its alpha', () => {
    // The green of Display P3.
    expect(readColour('colour', 'oklch(0.8488 0.3685 145.64 / 40%)')).to.eql([0, 255, 0, 0.4]);
    expect(readColour('colour', 'lab(120 0 0 / 2)')).to.eql([255, 255, 255, 1]);
    const huge = readColour('colour', 'lab(50 1e15 -1e15)');
    expect(huge.every(Number.isInteger)).to.equal(true);
  });

  it('counts none as 0', () => expect(readColour('colour', 'rgb(none 5 6 / none)')).to.eql([0, 5, 6, 0]));

  for (const text of [
    '',
    'blak',
    'constructor',
    '#12',
    '#12345',
    '#ggg',
    'ff0000',
    'rgb(1 2)',
    'rgb(1 2 3 4)',
    'rgb(1, 2 3)',
    'rgb(1,,2,3)',
    'rgb(0, 0, 0, 0,5)',
    'rgb(1 2 3)x',
    'oklch(0.5 0.1)',
    'laba(50 0 0)',
    'constructor(1 2 3)',
    'oklch(from red l c h)',
    'color(display-p3 1 0 0)',
  ]) {
    it(`refuses "${text}"`, () =>
      expectRefusal(() => readColour('colour', text), 'invalid-effect', `"${text}"`, 'hsl('));
  }

  it('names a bad number', () =>
    expectRefusal(() => readColour('ink', 'rgb(1px 2 3)'), 'invalid-effect', 'ink', '"1px"'));

  it('says why currentcolor cannot be used', () =>
    expectRefusal(() => readColour('colour', 'currentColor'), 'invalid-effect', '"currentColor"', "page's styles"));
});
