import fc from 'fast-check';
import { expectAccurate } from '../support/accuracy.js';
import { casesOf, cuts, expectSameBytes, KINDS, makePicture, run, runInBands, runOnScalar } from './support.js';

for (const kind of KINDS) {
  describe(`a ${kind} step, with any options`, () => {
    it('is as accurate as promised', () => {
      const property = fc.property(casesOf(kind, 21), ({ step, picture }) => {
        const source = makePicture(picture);
        expectAccurate(run(step, source), source, step);
      });
      fc.assert(property, { seed: 1, numRuns: 120 });
    });

    it('gives the same bytes with and without SIMD, and in any bands', () => {
      const property = fc.property(casesOf(kind, 70), cuts, ({ step, picture }, at) => {
        const source = makePicture(picture);
        const expected = run(step, source);
        expectSameBytes(runOnScalar(step, source), expected);
        expectSameBytes(runInBands(step, source, at), expected);
      });
      fc.assert(property, { seed: 2, numRuns: 100 });
    });
  });
}
