import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { toSteps } from '../../src/effects/to-steps.ts';
import { PictureError } from '../../src/base/picture-error.ts';

const RUNS = { seed: 20, numRuns: 1000 };
const KINDS = [
  'box',
  'gaussian',
  'sharpen',
  'kernel',
  'line',
  'disc',
  'sobel',
  'median',
  'max',
  'min',
  'blocks',
  'matrix',
];
const NAMES = [
  'none',
  'blur',
  'Gaussian-Blur',
  'sharpen',
  'motion-blur',
  'unsharp-mask',
  'median',
  'pixelate',
  'convolve',
  'color-matrix',
  'sepia',
  'hue-rotate',
];

const number = fc
  .oneof(
    fc.integer({ min: -2, max: 12 }),
    fc.double(),
    fc.constantFrom('1/9', '1e-9', '.5', '2px', '50%', '1turn', '−1', '1/0'),
  )
  .map(String);
const gap = fc.constantFrom(' ', ' ', ' ', ',', ', ', ';', '\n', '\t', '[', ']', '], [', '\u00a0');
const numbers = fc.array(fc.tuple(number, gap), { maxLength: 9 }).map((pairs) => pairs.flat().join(''));
const rectangles = fc
  .array(fc.tuple(number, number, number, number), { maxLength: 3 })
  .map((rows) => rows.map((row) => row.join(' ')).join(';'));
const calls = fc
  .array(fc.tuple(fc.constantFrom(...NAMES), fc.oneof(number, numbers)), { maxLength: 3 })
  .map((list) => list.map(([name, text]) => `${name}(${text})`).join(' '));

/** Text that is nearly right finds more than random text does, so there is both. */
function around(plausible) {
  const damaged = fc
    .tuple(plausible, fc.nat(40), fc.string({ maxLength: 2 }))
    .map(([text, at, junk]) => text.slice(0, at) + junk + text.slice(at + 1));
  return fc.oneof(plausible, damaged, fc.string({ unit: 'binary' }));
}

function expectValid(step) {
  expect(step.kind).to.be.oneOf(KINDS);
  // JSON has no NaN or Infinity, so only finite, plain data survives it.
  expect(JSON.stringify({ ...step, region: step.region ?? [] })).not.to.include('null');
  for (const length of ['radius', 'sigma']) if (length in step) expect(step[length]).to.be.within(0, 1000);
  if (step.kind === 'median') expect(step.radius).to.be.at.most(100).and.satisfy(Number.isInteger);
  if (step.kind === 'blocks') expect(step.size).to.be.at.least(1).and.satisfy(Number.isInteger);
  if (step.kind === 'matrix') expect(step.matrix).to.have.length(20);
  if (step.kind === 'kernel') {
    expect(step.weights).to.have.length(step.width * step.height).and.not.be.empty;
    expect(step.divisor).not.to.equal(0);
  }
  for (const { width, height } of step.region ?? [])
    expect(Math.min(width.pixels, width.fraction, height.pixels, height.fraction)).to.be.at.least(0);
}

/** Whether the input is accepted. Either way, the outcome must be one that was meant. */
function isAccepted(effect, options) {
  let steps;
  try {
    steps = toSteps(effect, options);
  } catch (error) {
    expect(error).to.be.instanceOf(PictureError);
    expect(error.code).to.be.oneOf(['invalid-effect', 'too-large']);
    expect(error.cause, 'a crash inside the reader').to.equal(undefined);
    expect(error.message.length).to.be.below(500);
    return false;
  }
  steps.slice(0, 32).forEach(expectValid);
  return true;
}

const READERS = {
  effect: [calls, (text) => isAccepted(text)],
  kernel: [numbers, (kernel) => isAccepted('convolve', { kernel })],
  region: [rectangles, (region) => isAccepted('blur', { region })],
  radius: [number, (radius) => isAccepted('blur', { radius })],
};

describe('any input gives valid steps or a PictureError', () => {
  for (const [name, [plausible, read]] of Object.entries(READERS)) {
    it(`holds for any text as ${name}`, () => {
      const outcomes = new Set();
      fc.assert(
        fc.property(around(plausible), (text) => void outcomes.add(read(text))),
        RUNS,
      );
      expect([...outcomes], 'the texts reach both outcomes').to.have.members([true, false]);
    });

    it(`holds for any JSON as ${name}`, () => {
      fc.assert(
        fc.property(fc.jsonValue({ maxDepth: 3 }), (value) => void read(value)),
        RUNS,
      );
    });

    // In quadratic time, each of these would take many minutes.
    it(`holds for a megabyte of hostile text as ${name}`, () => {
      for (const unit of ['1', ' ', '1 ', '1,1 ', ',', ';', '; ', '[', '] ', '(', 'a', 'blur ', '1.', '1e', '1/']) {
        const text = `1${unit.repeat(2 ** 20 / unit.length)}!`;
        read(text);
        if (name === 'effect') read(`convolve(${text})`);
      }
    });
  }

  it('reads back any kernel that is written out', () => {
    const weight = fc.integer({ min: -99999, max: 99999 }).map((whole) => whole / 100);
    const grid = fc
      .integer({ min: 1, max: 6 })
      .chain((width) =>
        fc.array(fc.array(weight, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 6 }),
      );
    const written = (rows, between, rowEnd) => {
      const [step] = toSteps('convolve', { kernel: rows.map((row) => row.join(between)).join(rowEnd) });
      expect([step.width, step.weights]).to.eql([rows[0].length, rows.flat()]);
    };
    fc.assert(
      fc.property(grid, fc.constantFrom(' ', ',', ', ', '\t'), fc.constantFrom(';', '\n', '\r\n', '],['), written),
      RUNS,
    );
  });
});
