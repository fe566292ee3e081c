import { expect } from '@open-wc/testing';
import { fillRows } from '../../src/engine/run/fill-rows.ts';
import { runSteps } from '../../src/engine/run/run-steps.ts';
import { Workspace } from '../../src/engine/rows/workspace.ts';
import { expectAccurate, maxError } from '../support/accuracy.js';
import { channelRows, crop, flat, makeStep, noise, paint } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { expectSameBytes, gradientMask, pictureMask, run, runInBands, runOnScalar } from './support.js';

const RISING = [
  [0, 0],
  [1, 1],
];
const grey = (level) => [level, level, level, 255];
const maskOf = (width, height, alphaAt) => pictureMask(paint(width, height, (x, y) => [0, 0, 0, alphaAt(x, y)]));
const toWhite = (mask) =>
  makeStep({ kind: 'matrix', matrix: [0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0], mask });

describe('a mask', () => {
  it('is enlarged between the middles of its pixels', () => {
    const result = run(toWhite(maskOf(2, 1, (x) => 200 * x)), flat(4, 1, grey(0)));
    expect(channelRows(result)).to.eql([[0, 50, 150, 200]]);
  });

  it('is reduced without dropping any of its pixels', () => {
    const result = run(toWhite(maskOf(400, 400, (x, y) => (x % 4 || y % 4 ? 0 : 240))), flat(10, 10, grey(0)));
    expect(channelRows(result)[5].slice(1, 9)).to.eql(Array(8).fill(15));
  });

  it('lets no hidden colour of a clear pixel into the blend', () => {
    const source = paint(2, 1, (x) => (x ? [255, 0, 0, 255] : [0, 255, 0, 0]));
    const { data } = run(makeStep({ kind: 'max', radius: 1, mask: maskOf(1, 1, () => 51) }), source);
    expect([...data]).to.eql([255, 0, 0, 51, 255, 0, 0, 255]);
  });
});

describe('a progressive blur', () => {
  // Fields of several sizes, since a blend of two Gaussians is furthest off for detail of about their size.
  const fields = paint(540, 60, (x, y) =>
    [3, 9, 20].map((side) => 255 * ((Math.floor(x / side) + Math.floor(y / side)) % 2)).concat(255),
  );
  const MASKS = {
    'a linear mask': gradientMask({ degrees: 100, stops: RISING }),
    'a radial mask': gradientMask({ centre: [0.5, 0.5], radii: [0.5, 1], stops: RISING }),
    'a mask with hard edges': maskOf(540, 60, (x, y) => [0, 255, 90][(Math.floor(x / 100) + Math.floor(y / 25)) % 3]),
  };

  for (const [name, mask] of Object.entries(MASKS)) {
    it(`is within 6 levels, and 1 on average, over a long row and in bands with ${name}`, () => {
      const step = makeStep({ kind: 'progressive', sigma: 5, mask });
      const result = run(step, fields);
      const errors = Array.from(reference(fields, step).data, (level, i) => Math.abs(level - result.data[i]));
      expect(errors.reduce((most, error) => Math.max(most, error))).to.be.at.most(6);
      expect(errors.reduce((sum, error) => sum + error) / (0.75 * errors.length)).to.be.at.most(1);
      expectSameBytes(runInBands(step, fields, [0.3, 0.42, 0.9]), result);
      expectSameBytes(runOnScalar(step, fields), result);
    });
  }

  it('is as near in linear light, where a faint glow on black shows', () => {
    const square = paint(64, 64, (x, y) => grey(x >= 22 && x < 42 && y >= 22 && y < 42 ? 255 : 0));
    for (let alpha = 40; alpha < 256; alpha += 15) {
      const step = makeStep({ kind: 'progressive', sigma: 8.5, light: 'linear', mask: maskOf(1, 1, () => alpha) });
      const gaussian = makeStep({ kind: 'gaussian', sigma: (8.5 * alpha) / 255, light: 'linear' });
      expect(maxError(run(step, square), reference(square, gaussian))).to.be.at.most(6);
    }
  });

  it('keeps a flat picture flat with the most rungs that a ladder can have', () => {
    const source = flat(70, 3, [10, 120, 250, 255]);
    for (const [sigma, light] of [
      [62, 'linear'],
      [1000, 'linear'],
      [1000, 'srgb'],
    ]) {
      const mask = maskOf(70, 3, (x, y) => [0, 1, 255][y] && Math.min(255, 255 * 0.9 ** x + 1));
      expectSameBytes(run(makeStep({ kind: 'progressive', sigma, light, mask }), source), source);
    }
  });

  it('leaves the hidden colours of clear pixels where its mask is 0', () => {
    const source = noise(40, 9, { translucent: true });
    const result = run(
      makeStep({ kind: 'progressive', sigma: 4, mask: maskOf(40, 9, (x) => (x < 20 ? 0 : 255)) }),
      source,
    );
    expectSameBytes(crop(result, 0, 0, 20, 9), crop(source, 0, 0, 20, 9));
  });

  it('leaves no ghost of a sharp edge, at any strength', () => {
    const edge = paint(300, 1, (x) => grey(x < 150 ? 0 : 255));
    for (let alpha = 20; alpha < 256; alpha += 9) {
      const step = makeStep({ kind: 'progressive', sigma: 24, mask: maskOf(1, 1, () => alpha) });
      const [row] = channelRows(run(step, edge));
      // The steepest slope of a blurred edge is 255 ÷ (σ √(2π)).
      const steepest = 255 / (((24 * alpha) / 255) * Math.sqrt(2 * Math.PI));
      expect(row[150] - row[149]).to.be.at.most(1.03 * steepest + 1);
    }
  });

  it('takes its rows from the step before it', () => {
    const source = noise(70, 200);
    const steps = [
      makeStep({ kind: 'box', radius: 1 }),
      makeStep({ kind: 'progressive', sigma: 9, mask: MASKS['a radial mask'] }),
    ];
    expectSameBytes(runSteps(steps, source), run(steps[1], run(steps[0], source)));
  });

  it('needs no more memory for a high picture, whatever its mask', () => {
    const memoryFor = (height) => {
      const source = { ...noise(40, height), top: 0 };
      const mask = maskOf(40, height, (x, y) => (y % 40 ? 0 : 255));
      const workspace = new Workspace();
      Array.from(
        fillRows(
          [makeStep({ kind: 'progressive', sigma: 2, mask })],
          source,
          { ...source, data: source.data.slice() },
          workspace,
        ),
      );
      return workspace.used;
    };
    expect(memoryFor(800)).to.equal(memoryFor(80));
  });
});

describe('smoothing', () => {
  it('leaves a shape of one colour as it is, with no fringe', () => {
    const shape = paint(20, 20, (x, y) => (Math.hypot(x - 10, y - 10) < 7 ? [40, 90, 200, 30 + 10 * x] : [0, 0, 0, 0]));
    const step = makeStep({ kind: 'guided', radius: 4, threshold: 20 });
    expectSameBytes(run(step, shape), shape);
    expectAccurate(shape, shape, step);
  });
});
