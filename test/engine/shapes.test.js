// Pictures whose shape or alpha sends a step another way than noise of a usual size does.
import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { planStages } from '../../src/engine/plan/stages.ts';
import { releaseWorkspace, takeWorkspace } from '../../src/engine/run/backend.ts';
import { runSteps } from '../../src/engine/run/run-steps.ts';
import { expectAccurate } from '../support/accuracy.js';
import { flat, makeStep, noise, paint, seededRandom } from '../support/pixels.js';
import {
  casesOf,
  cuts,
  expectSameBytes,
  fitted,
  gradientMask,
  kernelOf,
  KINDS,
  run,
  runInBands,
  runOnScalar,
  runWith,
} from './support.js';

/** Noise whose alpha is clear or opaque in long runs that slant, with hard or soft borders between them. */
function logo({ width, height, seed }) {
  const random = seededRandom(seed);
  const picture = noise(width, height, { seed });
  const [left, right] = [random() * 0.5 * width - 60, width - random() * 0.3 * width + 60];
  const [softness, slant, top] = [[0.001, 2, 9][seed % 3], 4 * random(), Math.floor(random() * height)];
  const isHole = seed % 2 === 0;
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    const inside = y < top ? -1 : Math.min(x - left - slant * y, right - x) / softness;
    picture.data[4 * i + 3] = 255 * (isHole ? 1 - inside : inside);
  }
  return picture;
}

const logos = fc.record({
  width: fc.integer({ min: 200, max: 420 }),
  height: fc.integer({ min: 1, max: 16 }),
  seed: fc.integer({ min: 1, max: 1e6 }),
});

describe('a picture that is clear or opaque in large parts', () => {
  const perPixel = ['matrix', 'tone', 'lut', 'grain', 'blocks', 'progressive', 'weighted-gaussian', 'shadow'];
  for (const kind of KINDS.filter((name) => !perPixel.includes(name))) {
    it(`is accurate under ${kind}, with the same bytes in every way`, () => {
      const property = fc.property(casesOf(kind, 70), logos, cuts, (drawn, recipe, at) => {
        const source = logo(recipe);
        const step = fitted(drawn.step, source);
        const result = run(step, source);
        expectAccurate(result, source, step);
        expectSameBytes(runOnScalar(step, source), result);
        expectSameBytes(runInBands(step, source, at), result);
      });
      fc.assert(property, { seed: 7, numRuns: 25 });
    });
  }

  it('gives the bytes of its steps one by one, in a chain', () => {
    const steps = [
      { kind: 'gaussian', sigma: 1 },
      { kind: 'median', radius: 2 },
      { kind: 'box', radius: 1 },
    ].map(makeStep);
    for (let seed = 1; seed <= 6; seed++) {
      const source = logo({ width: 400, height: 40, seed });
      expectSameBytes(
        runSteps(steps, source),
        steps.reduce((picture, step) => run(step, picture), source),
      );
    }
  });
});

describe('a box in linear light', () => {
  for (const radius of [1, 11, 12, 45, 90]) {
    it(`keeps every level flat at radius ${radius}, however faint`, () => {
      const step = makeStep({ kind: 'box', radius, light: 'linear' });
      for (let level = 0; level < 256; level += 3) {
        for (const alpha of [1, 255]) {
          const source = flat(2, 1, [level, Math.min(level + 1, 255), Math.min(level + 2, 255), alpha]);
          expectSameBytes(run(step, source), source);
        }
      }
    });
  }
});

describe('a median of 5×5', () => {
  it('is right on noise of two levels, where a wrong comparison shows most', () => {
    const random = seededRandom(9);
    const source = paint(300, 200, () => [0, 0, 0].map(() => 255 * Math.round(random())).concat(255));
    const step = makeStep({ kind: 'median', radius: 2 });
    expectAccurate(run(step, source), source, step);
  });
});

describe('a thin, upright picture', () => {
  const random = seededRandom(4);
  const OPERATIONS = [
    { kind: 'line', radius: 9, degrees: 37 },
    { kind: 'disc', radius: 6 },
    { kind: 'median', radius: 4 },
    { kind: 'outline', radius: 5, colour: [255, 0, 0, 1], edge: 'transparent' },
    kernelOf(Array.from({ length: 3 }, () => Array.from({ length: 8 }, () => Math.floor(9 * random())))),
  ];
  const stops = [
    [0, 0],
    [1, 1],
  ];
  const at = (pixels) => ({ pixels, fraction: 0 });
  const OPTIONS = [
    {},
    { edge: 'mirror', light: 'linear' },
    { edge: 'wrap', channels: 5 },
    { edge: 'transparent', alpha: 'opaque' },
    { edge: 'grow' },
    { edge: 'keep' },
    { region: [{ x: at(1), y: at(20), width: at(1), height: at(90) }] },
    { mask: gradientMask({ degrees: 180, stops }), alpha: 'keep' },
  ];

  it('lies on its side where that is less work, also when it is low or has a region', () => {
    const isSideways = (height, options) =>
      planStages([makeStep({ kind: 'disc', radius: 1000, ...options })], { width: 3, height })[0].kind === 'prepared';
    const topRows = (rows) => ({ region: [{ x: at(0), y: at(0), width: at(3), height: at(rows) }] });
    expect([isSideways(100), isSideways(2000, topRows(240))]).to.eql([true, true]);
    expect([isSideways(3), isSideways(20000, topRows(4))]).to.eql([false, false]);
  });

  for (const operation of OPERATIONS) {
    it(`lies on its side for ${operation.kind}, and is as accurate with any options`, () => {
      const size = { width: 3, height: 260 };
      expect(planStages([makeStep(operation)], size)[0].kind).to.equal('prepared');
      for (const translucent of [false, true]) {
        for (const options of OPTIONS) {
          const source = noise(size.width, size.height, { translucent });
          const step = makeStep(
            operation.kind === 'outline' ? { ...options, light: 'srgb', ...operation } : { ...operation, ...options },
          );
          const result = run(step, source);
          expectAccurate(result, source, step);
          expectSameBytes(runWith(runOnScalar, [step], source), result);
        }
      }
    });
  }
});

describe('a list of large steps on a small picture', () => {
  /** The bytes of the workspace that a list has used. Until this task ends, it cannot be collected. */
  function memoryAfter(steps) {
    runSteps(steps, noise(16, 16, { translucent: true }));
    const workspace = takeWorkspace();
    releaseWorkspace(workspace);
    return workspace.u8.length;
  }

  const mask = gradientMask({
    degrees: 180,
    stops: [
      [0, 0],
      [1, 1],
    ],
  });
  for (const operation of [
    { kind: 'progressive', sigma: 1000, mask },
    { kind: 'shadow', x: 1000, y: 1000, sigma: 1000, colour: [0, 0, 0, 1], edge: 'transparent' },
  ]) {
    it(`takes the memory of one ${operation.kind}`, () => {
      const step = makeStep(operation);
      const forOne = memoryAfter([step]);
      expect(forOne).to.be.above(2 ** 24);
      expect(memoryAfter(Array(5).fill(step))).to.equal(forOne);
    });
  }
});
