import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { toSteps } from '../../src/effects/to-steps.ts';
import { readCube } from '../../src/effects/parse/read-cube.ts';
import { layOutGradient } from '../../src/engine/gradient.ts';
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
  'progressive',
  'guided',
  'shadow',
  'outline',
  'local-threshold',
  'tone',
  'lut',
  'weighted-gaussian',
  'grain',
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

const joined = (part, between, minLength, maxLength) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(between));
const filled = (template, ...parts) =>
  fc.tuple(...parts).map((values) => template.replace(/\$/g, () => values.shift()));
const length = fc.oneof(
  fc.constantFrom('0', '1e-300px', '1e6px', '-1e6%', '1e6%', '50%', '100%', 'calc(100% - 9px)'),
  fc.integer({ min: -20, max: 200 }).map((whole) => `${whole}px`),
);
const { calculation } = fc.letrec((tie) => ({
  calculation: filled('$($)', fc.constantFrom('calc', 'calc', 'min', 'max', 'clamp', ''), tie('sum')),
  sum: filled('$$$', tie('value'), fc.constantFrom(' + ', ' - ', '*', ' / ', ', '), tie('value')),
  value: fc.oneof({ maxDepth: 3 }, number, tie('calculation')),
}));
const colour = fc.oneof(
  fc.constantFrom('red', 'Navy', '#fc0', 'transparent', '#12345678'),
  filled('$($)', fc.constantFrom('rgb', 'hsla'), fc.oneof(joined(number, ' ', 3, 3), joined(number, ',', 3, 4))),
);
const stops = joined(fc.oneof(colour, colour, filled('$ $', colour, joined(length, ' ', 1, 2)), length), ', ', 1, 5);
const gradient = fc.oneof(
  filled('linear-gradient($, $)', fc.oneof(number, fc.constantFrom('to left', 'to top right')), stops),
  filled(
    'radial-gradient($ at $, $)',
    fc.oneof(joined(length, ' ', 0, 2), fc.constantFrom('circle closest-side', 'closest-corner')),
    joined(fc.oneof(length, fc.constantFrom('left', 'bottom')), ' ', 1, 2),
    stops,
  ),
);
const level = fc.oneof(fc.nat(255), fc.constantFrom(0, 1e-300, 255));
const cube = filled(
  'TITLE "a"\nLUT_1D_SIZE $\nDOMAIN_MAX 1 1 $\n$',
  fc.constantFrom(2, 2, 3, 1e9),
  number,
  joined(joined(fc.oneof(fc.nat(1), number), ' ', 3, 3), '\n', 2, 3),
);

const namedValue = fc.oneof(
  filled('$: $', fc.constantFrom('radius', 'Amount', 'seed', 'size', 'x', 'blur'), number),
  filled('$:$', fc.constantFrom('edge', 'mask-mode', 'maskOrigin'), fc.constantFrom('wrap', 'inverse-alpha', 'box')),
  filled('region: $', rectangles),
  filled('mask : $', gradient),
  filled('$: $', fc.constantFrom('color', 'colors'), colour),
);
const namedCall = filled(
  '$($$)',
  fc.constantFrom(...NAMES, 'grain', 'background-blur', 'outline', 'drop-shadow'),
  fc.oneof(fc.constant(''), filled('$, ', number)),
  fc.oneof(...[', ', ' ', ';'].map((between) => joined(namedValue, between, 1, 3))),
);

/** Text that is nearly right finds more than random text does, so there is both. */
function around(plausible) {
  const damaged = fc
    .tuple(plausible, fc.nat(40), fc.string({ maxLength: 2 }))
    .map(([text, at, junk]) => text.slice(0, at) + junk + text.slice(at + 1));
  return fc.oneof(plausible, damaged, fc.string({ unit: 'binary' }));
}

function expectValidLayout({ x, y, xScale, yScale, points }) {
  const furthest = ((Math.abs(x) + 300) * xScale) ** 2 + ((Math.abs(y) + 200) * yScale) ** 2;
  const places = points.map(({ place }) => place);
  expect([furthest, ...places].map(Math.fround).every(Number.isFinite), 'finite in float32').to.equal(true);
  expect(places).to.eql(places.toSorted((a, b) => a - b)).and.not.be.empty;
  expect(
    points.every(({ strength }) => strength >= 0 && strength <= 1),
    'strengths',
  ).to.equal(true);
}

function expectValid(step) {
  if (step.mask?.shape === 'picture') return expect(step.mask.input.is).to.be.oneOf(['given', 'address']);
  if (step.kind === 'tone') return expect(step.table).to.have.length(step.byLuma ? 16384 : 1024);
  if (step.mask) expectValidLayout(layOutGradient(step.mask, { width: 300, height: 200 }));
  for (const level of step.colour ?? []) expect(level).to.be.within(0, 255);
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
function isRead(read, check) {
  let result;
  try {
    result = read();
  } catch (error) {
    expect(error).to.be.instanceOf(PictureError);
    expect(error.code).to.be.oneOf(['invalid-effect', 'too-large']);
    expect(error.cause, 'a crash inside the reader').to.equal(undefined);
    expect(error.message.length).to.be.below(500);
    return false;
  }
  check(result);
  return true;
}

const isAccepted = (effect, options) =>
  isRead(
    () => toSteps(effect, options),
    (steps) => steps.slice(0, 32).forEach(expectValid),
  );

function expectValidTable({ dimensions, size, domainMin, domainMax, values }) {
  expect(values).to.have.length(4 * size ** dimensions);
  expect([...values, ...domainMin.map((min, i) => 1 / (domainMax[i] - min))].every(Number.isFinite)).to.equal(true);
}

const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
const argumentsOf = (name) => (value) => isAccepted(`${name}(${asText(value)})`);

const READERS = {
  effect: [calls, (text) => isAccepted(text)],
  'named arguments': [namedCall, (text) => isAccepted(text)],
  'a percentage': [filled('$%', number), (size) => isAccepted('pixelate median', { size, radius: size })],
  points: [joined(joined(level, ' ', 2, 2), ';', 2, 4), (points) => isAccepted({ name: 'curves', points })],
  kernel: [numbers, (kernel) => isAccepted('convolve', { kernel })],
  region: [rectangles, (region) => isAccepted('blur', { region })],
  radius: [number, (radius) => isAccepted('blur', { radius })],
  'a calculation': [calculation, (angle) => isAccepted('motion-blur', { angle })],
  mask: [gradient, (mask) => isAccepted('blur', { mask, maskMode: 'luminance' })],
  'a shadow': [filled('$ $', joined(number, ' ', 2, 3), colour), argumentsOf('drop-shadow')],
  'a curve': [joined(joined(level, ' ', 2, 2), ';', 2, 4), argumentsOf('curves')],
  'a gradient map': [stops, argumentsOf('gradient-map')],
  'a .cube file': [cube, (value) => isRead(() => readCube(asText(value)), expectValidTable)],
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

  // These are short enough to pass the limit on length, and so reach the parsers.
  it('holds for long runs of the characters that CSS gives a meaning', () => {
    const units = ['(', ')', '()', '/* ', 'url("', "url('\\'", '\\', '!', '! ', '*1', ' ', '-webkit-', '#', 'a/', '1e'];
    for (const unit of units) {
      const text = unit.repeat(100_000 / unit.length);
      for (const effect of [text, `blur(calc(1${text}))`, `outline(rgb(1${text}))`, `gradient-map(a${text}b)`])
        isAccepted(effect);
      for (const mask of [`url(${text})`, `radial-gradient(at${text}, red)`]) isAccepted('blur', { mask });
    }
  });

  it('holds for long runs of names and colons', () => {
    for (const unit of ['a', ':', 'a:', 'a :', 'edge: wrap, ', ' ', ',', ';', '-', 'a\t\t\t']) {
      const text = unit
        .repeat(400_000 / unit.length)
        .slice(0, /[\s,;]/.test(unit) && /\w/.test(unit) ? 90_000 : undefined);
      for (const effect of [
        `blur(${text}:)`,
        `blur(a:${text}b:)`,
        `blur(a${text}!:)`,
        `blur(radius: 1${text}1 edge: wrap)`,
      ])
        isAccepted(effect);
    }
  });

  it('gives the same steps for named arguments as for an entry of an array', () => {
    const entries = fc.record(
      {
        radius: fc.oneof(number, calculation, length),
        region: fc.oneof(rectangles, joined(joined(fc.nat(99), ' ', 4, 4), '; ', 1, 2)),
        mask: fc.oneof(gradient, fc.constant('url(a:b)')),
        channels: fc.constantFrom('r', 'g, b'),
      },
      { requiredKeys: [] },
    );
    let accepted = 0;
    const property = fc.property(entries, fc.constantFrom(', ', ',', ' ', ';\n'), (entry, between) => {
      const pairs = Object.entries(entry).filter(([, value]) => value);
      const text = `blur(${pairs.map((pair) => pair.join(': ')).join(between)})`;
      expect(isAccepted(text), text).to.equal(isAccepted({ name: 'blur', ...entry }));
      if (isAccepted(text) && ++accepted) expect(toSteps(text)).to.eql(toSteps({ name: 'blur', ...entry }));
    });
    fc.assert(property, RUNS);
    expect(accepted, 'lists that are valid').to.be.above(100);
  });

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
