// Geometry, corrections and overlays, from their text to their pixels.
import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { applyEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { countLevels } from '../../src/engine/run/levels.ts';
import { Workspace } from '../../src/engine/rows/workspace.ts';
import { mapInputs } from '../../src/engine/step-inputs.ts';
import { maxError } from '../support/accuracy.js';
import { crop, flat, makeStep, noise, paint, pixelAt } from '../support/pixels.js';
import {
  divided,
  mirrored,
  overlaid,
  rectified,
  resized,
  rotated,
  stretched,
  turned,
} from '../support/reference-editing.js';
import { reference } from '../support/reference.js';
import { cuts, expectSameBytes, makePicture, picturesUpTo, runInBands, runOnScalar, runWith } from './support.js';

const whole = (min, max) => fc.integer({ min, max });
const light = fc.constantFrom('srgb', 'srgb', 'linear');
const isOpaque = ({ data }) => data.every((value, i) => i % 4 < 3 || value === 255);

/** Four corners, one near each of the picture's, as percentages of its sides. */
const quadrilaterals = (least) =>
  fc.array(whole(least, 24), { minLength: 8, maxLength: 8 }).map(([a, b, c, d, e, f, g, h]) => [
    [a, b],
    [100 - c, d],
    [100 - e, 100 - f],
    [g, 100 - h],
  ]);

const closed = (source, radius) =>
  isOpaque(source)
    ? ['max', 'min'].reduce((picture, kind) => reference(picture, makeStep({ kind, radius })), source)
    : // The division would magnify the level by which those two may be off.
      applyEffect(source, `dilate(${radius}) erode(${radius})`);

/** For each effect: its values, how they are written, the reference's result, and the error that is allowed. */
const EFFECTS = {
  resize: {
    values: fc.record({
      width: whole(1, 50),
      height: whole(1, 50),
      fit: fc.constantFrom('scale-down', 'contain', 'cover', 'fill'),
      light,
    }),
    effect: (values) => ({ name: 'resize', ...values }),
    expected: resized,
    tolerance: 1,
    staysOpaque: () => true,
  },
  rotate: {
    values: fc.record({
      degrees: whole(-4000, 4000)
        .filter((tenths) => tenths % 900)
        .map((tenths) => tenths / 10),
      edge: fc.constantFrom('clamp', 'crop'),
      light,
    }),
    effect: ({ degrees, edge, light }) => `rotate(${degrees}deg, edge: ${edge}, light: ${light})`,
    expected: rotated,
    tolerance: 1,
    staysOpaque: ({ edge }) => edge === 'crop',
  },
  perspective: {
    values: fc.record({ percents: fc.oneof(quadrilaterals(0), quadrilaterals(-10)), light }),
    effect: ({ percents, light }) =>
      `perspective(${percents.map(([x, y]) => `${x}% ${y}%`).join('; ')}, light: ${light})`,
    expected: (source, { percents, light }) =>
      rectified(source, {
        corners: percents.map(([x, y]) => [(x / 100) * source.width, (y / 100) * source.height]),
        light,
      }),
    tolerance: 1,
    staysOpaque: ({ percents }) => percents.flat().every((percent) => percent >= 0 && percent <= 100),
  },
  'a quarter turn and a flip': {
    values: fc.record({ quarters: whole(-5, 5), direction: fc.constantFrom('horizontal', 'vertical'), light }),
    effect: ({ quarters, direction, light }) => ({ name: `rotate(${quarters / 4}turn) flip(${direction})`, light }),
    expected: (source, { quarters, direction }) =>
      mirrored(turned(source, (quarters + 8 + (direction === 'vertical' ? 2 : 0)) % 4)),
    tolerance: 0,
  },
  'auto-levels and auto-color': {
    values: fc.record({ percent: fc.oneof(fc.constant(0.5), whole(0, 49)), together: fc.boolean() }),
    effect: ({ percent, together }) => `auto-${together ? 'levels' : 'color'}(${percent}%)`,
    expected: stretched,
    tolerance: 1,
  },
  'even-light': {
    values: whole(0, 6),
    effect: (radius) => `even-light(${radius})`,
    expected: (source, radius) => divided(source, closed(source, radius)),
    tolerance: 1,
  },
  overlay: {
    values: fc.record({
      image: picturesUpTo(20),
      boxes: fc.array(fc.tuple(whole(-9, 20), whole(-9, 20), whole(1, 30), whole(1, 30)), { maxLength: 2 }),
      amount: fc.constantFrom(1, 0.35),
      fit: fc.constantFrom('contain', 'cover', 'fill'),
      blend: fc.constantFrom('normal', 'multiply', 'screen', 'overlay', 'soft-light'),
      light,
    }),
    effect: ({ image, boxes, ...rest }) => ({ name: 'overlay', image: makePicture(image), region: boxes, ...rest }),
    expected: (source, { image, boxes, ...rest }) =>
      boxes.reduce((below, box) => overlaid(below, makePicture(image), { box, ...rest }), source),
    tolerance: 3,
    staysOpaque: () => true,
  },
};

const stepsOf = (effect, source) =>
  mapInputs(toSteps(effect, {}, 1, source), ({ value }) => ({ is: 'ready', content: value }));

function expectSameInEveryWay(effect, source, at) {
  const [steps, result] = [stepsOf(effect, source), applyEffect(source, effect)];
  expectSameBytes(runWith(runOnScalar, steps, source), result);
  expectSameBytes(
    runWith((chain, picture) => runInBands(chain, picture, at), steps, source),
    result,
  );
}

for (const [name, { values, effect, expected, tolerance, staysOpaque }] of Object.entries(EFFECTS)) {
  describe(name, () => {
    it(`is within ${tolerance} of its formula`, () => {
      const property = fc.property(values, picturesUpTo(30), (chosen, picture) => {
        const source = makePicture(picture);
        const [result, right] = [applyEffect(source, effect(chosen)), expected(source, chosen)];
        expect(maxError(result, right)).to.be.at.most(tolerance);
        if (!tolerance) expectSameBytes(result, right);
        if (isOpaque(source) && staysOpaque?.(chosen)) expect(isOpaque(result)).to.equal(true);
      });
      fc.assert(property, { seed: 1, numRuns: 120 });
    });

    it('gives the same bytes with and without SIMD, and in any bands', () => {
      const property = fc.property(values, picturesUpTo(70), cuts, (chosen, picture, at) =>
        expectSameInEveryWay(effect(chosen), makePicture(picture), at),
      );
      fc.assert(property, { seed: 2, numRuns: 50 });
    });
  });
}

describe('a list with geometry', () => {
  const parts = [
    'crop(10% 20% 70% 60%)',
    'crop(4/3)',
    'flip(vertical)',
    'rotate(90deg)',
    'rotate(17deg)',
    'resize(23)',
    'resize(40, 9, fit: cover)',
    'blur(2)',
    'blur(1, edge: grow)',
    'pixelate(9%)',
    'auto-color',
    'even-light(2)',
  ];

  it('gives the bytes of its effects one by one, in every way', () => {
    const lists = fc.array(fc.constantFrom(...parts), { minLength: 2, maxLength: 5 });
    const property = fc.property(lists, picturesUpTo(50), cuts, (list, picture, at) => {
      const source = makePicture(picture);
      expectSameBytes(
        applyEffect(source, list),
        list.reduce((pixels, effect) => applyEffect(pixels, effect), source),
      );
      expectSameInEveryWay(list, source, at);
    });
    fc.assert(property, { seed: 3, numRuns: 100 });
  });
});

describe('geometry on a picture of many tiles and strips', () => {
  const source = noise(610, 330, { translucent: true });

  it('has no seams', () => {
    for (const degrees of [3, -130])
      expect(maxError(applyEffect(source, `rotate(${degrees})`), rotated(source, { degrees }))).to.be.at.most(1);
    for (const quarters of [1, 3])
      expectSameBytes(applyEffect(source, `rotate(${90 * quarters})`), turned(source, quarters));
  });

  it('takes a perspective that reads much of it for a few pixels', () => {
    for (const text of ['0 0; 610 0; 306 330; 304 330', '300 -200; 320 -200; 700 340; -90 340']) {
      const corners = text.split(';').map((corner) => corner.trim().split(' ').map(Number));
      expect(maxError(applyEffect(source, `perspective(${text})`), rectified(source, { corners })), text).to.be.at.most(
        2,
      );
    }
  });

  it('reduces by hundreds, and enlarges by hundreds', () => {
    for (const [picture, width, height] of [
      [noise(3, 2000), 2, 3],
      [noise(3, 2000), 2, 9],
      [source, 1, 1],
      [noise(2, 2), 500, 3],
    ]) {
      const values = { width, height, fit: 'fill' };
      expect(maxError(applyEffect(picture, 'resize', values), resized(picture, values))).to.be.at.most(1);
    }
  });
});

describe('the histograms', () => {
  it('are counted without SIMD too, with clear pixels only where asked', () => {
    const data = Uint8ClampedArray.of(1, 2, 3, 255, 1, 5, 6, 1, 7, 8, 9, 0);
    const counted = (countsAll) => {
      const counting = countLevels(data, countsAll, new Workspace());
      counting.next();
      const counts = counting.next().value;
      return [...counts].flatMap((count, index) => Array(count).fill(index));
    };
    expect(counted(false)).to.eql([1, 1, 258, 261, 515, 518]);
    expect(counted(true)).to.eql([1, 1, 7, 258, 261, 264, 515, 518, 521]);
  });

  it('count all of a large picture, though a region limits the change', () => {
    const source = paint(300, 300, (x, y) => (y === 299 ? [200, 200, 200, 255] : [100 + (y % 2) * 20, 100, 100, 255]));
    const result = applyEffect(source, 'auto-levels(0, region: 0 0 100% 2)');
    expect([0, 1, 2].map((y) => pixelAt(result, 0, y)[0])).to.eql([0, 51, 100]);
  });
});

describe('even-light', () => {
  it('turns paper in a hard shadow white, and keeps a solid logo that is narrower than twice its radius', () => {
    const isLogo = (x, y) => x >= 20 && x < 40 && y >= 20 && y < 40;
    const page = paint(200, 60, (x, y) => [...Array(3).fill((x < 100 ? 110 : 220) * (isLogo(x, y) ? 0.2 : 1)), 255]);
    expectSameBytes(
      applyEffect(page, 'even-light'),
      paint(200, 60, (x, y) => [...Array(3).fill(isLogo(x, y) ? 51 : 255), 255]),
    );
  });
});

describe('overlay', () => {
  it('is limited by a mask and by channels, and leaves the rest as it is', () => {
    const source = noise(20, 10);
    const options = {
      image: flat(4, 2, [1, 2, 3, 255]),
      mask: 'linear-gradient(90deg, black 50%, transparent 50%)',
      channels: 'g',
    };
    const result = applyEffect(source, 'overlay', options);
    expectSameBytes(crop(result, 10, 0, 10, 10), crop(source, 10, 0, 10, 10));
    expect(pixelAt(result, 3, 3)).to.eql(pixelAt(source, 3, 3).with(1, 2));
  });
});
