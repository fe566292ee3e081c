import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { maxError } from '../support/accuracy.js';
import { noise, paint, pixelAt } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

const byRows =
  (...rows) =>
  ([r, g, b, a]) => [...rows.map((row) => row[0] * r + row[1] * g + row[2] * b), a];
const eachColour =
  (change) =>
  ([r, g, b, a]) => [change(r), change(g), change(b), a];

/** The formulas of the W3C's Filter Effects Module Level 1, on levels. */
const FORMULAS = {
  grayscale: (amount, rest = 1 - Math.min(amount, 1)) =>
    byRows(
      [0.2126 + 0.7874 * rest, 0.7152 - 0.7152 * rest, 0.0722 - 0.0722 * rest],
      [0.2126 - 0.2126 * rest, 0.7152 + 0.2848 * rest, 0.0722 - 0.0722 * rest],
      [0.2126 - 0.2126 * rest, 0.7152 - 0.7152 * rest, 0.0722 + 0.9278 * rest],
    ),
  sepia: (amount, rest = 1 - Math.min(amount, 1)) =>
    byRows(
      [0.393 + 0.607 * rest, 0.769 - 0.769 * rest, 0.189 - 0.189 * rest],
      [0.349 - 0.349 * rest, 0.686 + 0.314 * rest, 0.168 - 0.168 * rest],
      [0.272 - 0.272 * rest, 0.534 - 0.534 * rest, 0.131 + 0.869 * rest],
    ),
  saturate: (s) =>
    byRows(
      [0.213 + 0.787 * s, 0.715 - 0.715 * s, 0.072 - 0.072 * s],
      [0.213 - 0.213 * s, 0.715 + 0.285 * s, 0.072 - 0.072 * s],
      [0.213 - 0.213 * s, 0.715 - 0.715 * s, 0.072 + 0.928 * s],
    ),
  'hue-rotate': (degrees, cos = Math.cos((degrees * Math.PI) / 180), sin = Math.sin((degrees * Math.PI) / 180)) =>
    byRows(
      [0.213 + 0.787 * cos - 0.213 * sin, 0.715 - 0.715 * cos - 0.715 * sin, 0.072 - 0.072 * cos + 0.928 * sin],
      [0.213 - 0.213 * cos + 0.143 * sin, 0.715 + 0.285 * cos + 0.14 * sin, 0.072 - 0.072 * cos - 0.283 * sin],
      [0.213 - 0.213 * cos - 0.787 * sin, 0.715 - 0.715 * cos + 0.715 * sin, 0.072 + 0.928 * cos + 0.072 * sin],
    ),
  invert: (amount, share = Math.min(amount, 1)) => eachColour((v) => share * (255 - v) + (1 - share) * v),
  brightness: (amount) => eachColour((v) => amount * v),
  contrast: (amount) => eachColour((v) => (v - 127.5) * amount + 127.5),
  opacity:
    (amount) =>
    ([r, g, b, a]) => [r, g, b, a * Math.min(amount, 1)],
};

/** Arguments as CSS writes them, with their values. */
const AMOUNTS = [
  ['', 1],
  ['0', 0],
  ['35%', 0.35],
  ['1', 1],
  ['2.5', 2.5],
];
const ANGLES = [
  ['', 0],
  ['90deg', 90],
  ['-0.4turn', -144],
  ['1rad', 180 / Math.PI],
  ['500grad', 450],
];
const argumentsOf = (name) => (name === 'hue-rotate' ? ANGLES : AMOUNTS);

function canvasFilter({ data, width, height }, filter) {
  const context = () => Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  const [from, to] = [context(), context()];
  from.putImageData(new ImageData(data, width, height), 0, 0);
  to.filter = filter;
  to.drawImage(from.canvas, 0, 0);
  return to.getImageData(0, 0, width, height);
}

describe('the CSS colour functions', () => {
  for (const [name, formula] of Object.entries(FORMULAS)) {
    it(`computes ${name} by the formula of CSS`, () => {
      const source = noise(16, 16, { translucent: true });
      for (const [text, value] of argumentsOf(name)) {
        const expected = paint(16, 16, (x, y) => formula(value)(pixelAt(source, x, y)).map(Math.round));
        expect(maxError(applyEffect(source, `${name}(${text})`), expected), text).to.be.at.most(1);
      }
    });

    it(`agrees with the browser's own ${name}`, function () {
      if (!('filter' in CanvasRenderingContext2D.prototype)) this.skip();
      const source = noise(16, 16);
      for (const [text] of argumentsOf(name)) {
        // Each side may be 1 level from the formula.
        expect(
          maxError(applyEffect(source, `${name}(${text})`), canvasFilter(source, `${name}(${text})`)),
          text,
        ).to.be.at.most(2);
      }
    });
  }

  it('stays in sRGB, as CSS does, where a list asks for linear light', () => {
    const source = noise(8, 8);
    for (const effect of ['invert', 'hue-rotate(40)'])
      expect(applyEffect(source, effect, { light: 'linear' })).to.eql(applyEffect(source, effect));
  });
});

describe('color-matrix', () => {
  it('refuses any count but 9 or 20, and five rows of four', () => {
    for (const matrix of ['1 0 0 0', '1 '.repeat(16), '1 0 0 0;'.repeat(5)]) {
      expectRefusal(() => applyEffect(noise(1, 1), 'color-matrix', { matrix }), 'invalid-effect', '9 numbers, or 20');
    }
  });
});
