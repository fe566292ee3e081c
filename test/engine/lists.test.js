import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { toChains } from '../../src/engine/plan/chains.ts';
import { planStages } from '../../src/engine/plan/stages.ts';
import { fillRows } from '../../src/engine/run/fill-rows.ts';
import { runSteps } from '../../src/engine/run/run-steps.ts';
import { Workspace } from '../../src/engine/rows/workspace.ts';
import { computeBand, filterSteps } from '../../src/workers/host/shared-filter.ts';
import { makeStep, paint } from '../support/pixels.js';
import {
  anyStep,
  cuts,
  expectSameBytes,
  fitted,
  makePicture,
  picturesUpTo,
  run,
  runInBands,
  runOnScalar,
} from './support.js';

/** Steps, and a recipe for their source. */
const lists = fc.tuple(fc.array(anyStep, { minLength: 2, maxLength: 4 }), picturesUpTo(60));

/** The steps as they fit the source, and what they make of it one by one. */
function oneByOne([wanted, picture]) {
  const source = makePicture(picture);
  const steps = [];
  let expected = source;
  for (const step of wanted) {
    steps.push(fitted(step, expected));
    expected = run(steps.at(-1), expected);
  }
  return { steps, source, expected };
}

const box = (radius, options) => makeStep({ kind: 'box', radius, ...options });
const lengths = (steps) => toChains(steps, { width: 4000, height: 3000 }).map((chain) => chain.length);
const invert = (options) =>
  makeStep({ kind: 'matrix', matrix: [-1, 0, 0, 0, 1, 0, -1, 0, 0, 1, 0, 0, -1, 0, 1, 0, 0, 0, 1, 0], ...options });

describe('a list of steps, with any options', () => {
  it('gives the bytes of its steps one by one, also in any bands', () => {
    const property = fc.property(lists, cuts, (list, at) => {
      const { steps, source, expected } = oneByOne(list);
      const chains = toChains(steps, source);
      expectSameBytes(runSteps(steps, source), expected);
      expectSameBytes(
        chains.reduce((picture, chain) => runInBands(chain, picture, at), source),
        expected,
      );
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });

  it('gives them without SIMD', () => {
    const property = fc.property(lists, (list) => {
      const { steps, source, expected } = oneByOne(list);
      expectSameBytes(
        toChains(steps, source).reduce((picture, chain) => runOnScalar(chain, picture), source),
        expected,
      );
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });

  it('gives them as a worker runs it, which leaves the source as it is and counts the steps', async () => {
    const property = fc.asyncProperty(lists, async (list) => {
      const { steps, source, expected } = oneByOne(list);
      const progress = [0];
      const { signal } = new AbortController();
      expectSameBytes(
        await filterSteps(steps, source, { helpers: [], signal, onProgress: (done) => progress.push(done) }),
        expected,
      );
      expectSameBytes(source, makePicture(list[1]));
      expect(progress).to.eql([...progress].sort((a, b) => a - b));
      expect(progress.at(-1)).to.be.at.most(steps.length);
    });
    await fc.assert(property, { seed: 6, numRuns: 40 });
  });
});

describe('the plan of a list', () => {
  it('gives each stage its steps, its place in the list and the size of its result', () => {
    const steps = [box(2, { edge: 'grow' }), invert(), box(1, { edge: 'wrap' }), box(3, { edge: 'crop' })];
    expect(planStages(steps, { width: 20, height: 10 })).to.eql([
      { kind: 'chain', chain: steps.slice(0, 2), size: { width: 24, height: 14 }, stepsBefore: 0, isLast: false },
      { kind: 'chain', chain: steps.slice(2), size: { width: 18, height: 8 }, stepsBefore: 2, isLast: true },
    ]);
  });
});

describe('a chain', () => {
  it('hands on single rows to steps that read no others', () => {
    const guided = makeStep({ kind: 'guided', radius: 0, threshold: 9 });
    const steps = [invert(), box(0), box(0, { light: 'linear' }), invert({ alpha: 'opaque' }), box(0), guided];
    for (const type of ['opaque', 'speckled']) {
      const { source, expected } = oneByOne([steps, { type, width: 9, height: 9, seed: 1 }]);
      expectSameBytes(runSteps(steps, source), expected);
    }
  });

  it('is shared with a helper as a whole', async () => {
    const steps = [invert(), makeStep({ kind: 'median', radius: 10 }), box(3, { edge: 'grow' }), invert()];
    const { source, expected } = oneByOne([steps, { type: 'opaque', width: 700, height: 500, seed: 1 }]);
    const { signal } = new AbortController();
    const asked = [];
    const helper = (request) => {
      asked.push(request.chain.length);
      return computeBand(request, signal);
    };
    expectSameBytes(await filterSteps(steps, source, { helpers: [helper], signal, onProgress() {} }), expected);
    expect(asked).to.eql([4]);
  });

  it('holds all steps that can take their rows one by one', () => {
    expect(lengths([box(1000, { edge: 'wrap' }), invert({ edge: 'wrap' }), box(50, { edge: 'grow' })])).to.eql([3]);
  });

  it('ends before a step that wraps around, or that would keep many rows', () => {
    expect(lengths([invert(), box(1, { edge: 'wrap' }), invert()])).to.eql([1, 2]);
    expect(lengths([invert(), box(200), box(200), invert()])).to.eql([2, 2]);
  });

  it('needs no more memory for a high picture, however often its operations restart', () => {
    const memoryFor = (height) => {
      const source = { ...paint(40, height, (x, y) => [x, y, 0, y % 10 === 5 ? 99 : 255]), top: 0 };
      const workspace = new Workspace();
      Array.from(fillRows([box(1), invert(), box(1.5)], source, { ...source, data: source.data.slice() }, workspace));
      return workspace.used;
    };
    expect(memoryFor(400)).to.equal(memoryFor(40));
  });
});
