import fc from 'fast-check';
import { expectAccurate } from '../support/accuracy.js';
import {
  casesOf,
  cuts,
  expectSameBytes,
  KINDS,
  makePicture,
  maskedCasesOf,
  run,
  runInBands,
  runOnScalar,
} from './support.js';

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

    it('is as accurate under a mask, and gives the same bytes in every way', () => {
      const property = fc.property(maskedCasesOf(kind, 21), cuts, ({ step, picture }, at) => {
        const source = makePicture(picture);
        const result = run(step, source);
        expectAccurate(result, source, step);
        expectSameBytes(runOnScalar(step, source), result);
        expectSameBytes(runInBands(step, source, at), result);
      });
      fc.assert(property, { seed: 3, numRuns: 40 });
    });
  });
}
