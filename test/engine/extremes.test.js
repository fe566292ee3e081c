import { expect } from '@open-wc/testing';
import { releaseWorkspace, takeWorkspace } from '../../src/engine/run/backend.ts';
import { expectAccurate } from '../support/accuracy.js';
import { makeStep, paint, seededRandom } from '../support/pixels.js';
import { expectSameBytes, gradientMask, kernelOf, makePicture, run, runInBands, runOnScalar } from './support.js';

const random = seededRandom(3);
const square = (side, weight) => Array.from({ length: side }, () => Array.from({ length: side }, weight));

const inRed = { colour: [255, 0, 0, 1] };
const fromLeftToRight = gradientMask({
  degrees: 90,
  stops: [
    [0, 0],
    [1, 1],
  ],
});

/** Operations at the limits, and on either side of where the engine changes its method. */
const LARGE = [
  ...[59.5, 60.5, 63, 90, 91, 181, 999.5, 1000].map((radius) => ({ kind: 'box', radius })),
  ...[4, 4.01, 7, 7.01, 50, 1000].map((sigma) => ({ kind: 'gaussian', sigma })),
  { kind: 'sharpen', sigma: 300, amount: 2, threshold: 0 },
  { kind: 'line', radius: 1000, degrees: 31 },
  { kind: 'disc', radius: 90 },
  ...[3, 4, 10, 11, 100].map((radius) => ({ kind: 'median', radius })),
  { kind: 'max', radius: 100 },
  { kind: 'blocks', size: 1000 },
  ...[999.5, 1000].map((radius) => ({ kind: 'guided', radius, threshold: 20 })),
  { kind: 'guided', radius: 3, threshold: 1e15 },
  { kind: 'local-threshold', radius: 200, threshold: 1e15 },
  { kind: 'progressive', sigma: 75, mask: fromLeftToRight },
  { kind: 'shadow', x: -1000, y: 999.5, sigma: 60, edge: 'transparent', ...inRed },
  { kind: 'outline', radius: 100, edge: 'transparent', ...inRed },
  kernelOf(square(101, () => 1 + Math.floor(30000 * random()))),
  kernelOf(square(101, () => random() - 0.4)),
];

/** Operations whose rows are cut into strips, chunks or cells. */
const WIDE = [
  { kind: 'box', radius: 5 },
  { kind: 'box', radius: 2 },
  ...[2, 3, 9].map((sigma) => ({ kind: 'gaussian', sigma })),
  ...[1, 2, 3, 5].map((radius) => ({ kind: 'median', radius })),
  { kind: 'min', radius: 4 },
  { kind: 'progressive', sigma: 2, mask: fromLeftToRight },
  kernelOf(square(5, () => Math.floor(9 * random()))),
  kernelOf(square(3, () => Math.floor(9 * random()))),
];

const nameOf = ({ weights, ...operation }) =>
  Object.values(operation)
    .filter((value) => typeof value !== 'object')
    .join(' ') + (weights ? ` from ${weights[0]}` : '');

function check(step, source) {
  const result = run(step, source);
  expectAccurate(result, source, step);
  expectSameBytes(runOnScalar(step, source), result);
  expectSameBytes(runInBands(step, source, [0.5]), result);
}

/** Whether `action` works in the memory of the WebAssembly instance that is next in turn. */
function writesToSimdMemory(action) {
  const workspace = takeWorkspace();
  expect(workspace.isSimd).to.equal(true);
  workspace.u8.fill(0);
  releaseWorkspace(workspace);
  action();
  return workspace.u8.some(Boolean);
}

describe('the engine', () => {
  it('runs these tests on SIMD, and their twins without', () => {
    const step = makeStep({ kind: 'box', radius: 5 });
    const source = makePicture({ type: 'opaque', width: 6, height: 4, seed: 5 });
    const usesSimd = (runner) => writesToSimdMemory(() => runner(step, source));
    expect([usesSimd(run), usesSimd(runOnScalar)]).to.eql([true, false]);
  });

  for (const operation of LARGE) {
    it(`does not overflow for ${nameOf(operation)}`, () => {
      const nearlyWhite = paint(6, 4, (x, y) => (x + y ? [255, 255, 255, 255] : [0, 0, 0, 255]));
      const sources = [
        nearlyWhite,
        ...['extremes', 'translucent'].map((type) => makePicture({ type, width: 6, height: 4, seed: 5 })),
      ];
      for (const source of sources)
        for (const edge of ['clamp', 'mirror']) check(makeStep({ edge, ...operation }), source);
    });
  }

  for (const operation of WIDE) {
    it(`leaves no seam in a long row for ${nameOf(operation)}`, () => {
      for (const type of ['opaque', 'translucent'])
        check(makeStep(operation), makePicture({ type, width: 11_003, height: 2, seed: 6 }));
    });
  }
});

describe('a small box', () => {
  for (const radius of [1, 2, 3, 4]) {
    it(`rounds every sum that it can have at radius ${radius}`, () => {
      const side = 2 * radius + 1;
      const area = side * side;
      // The square from column sum × side adds up to that sum.
      const level = (x, y) => Math.floor((Math.floor(x / side) + (x % side) + side * y) / area);
      const source = paint(side * (255 * area + 1), side, (x, y) => [level(x, y), 0, 0, 255]);
      const { data } = run(makeStep({ kind: 'box', radius, edge: 'crop' }), source);
      for (let sum = 0; sum <= 255 * area; sum++) expect(data[4 * side * sum]).to.equal(Math.round(sum / area));
    });
  }
});
