import fc from 'fast-check';
import { toSteps } from '../../src/effects/to-steps.ts';
import { loadSimdSync } from '../../src/engine/run/backend.ts';
import { cutBand } from '../../src/engine/run/band.ts';
import { sizesAlong } from '../../src/engine/plan/chains.ts';
import { fillRows } from '../../src/engine/run/fill-rows.ts';
import { runChain } from '../../src/engine/run/run-chain.ts';
import { runStagesSync } from '../../src/engine/run/run-stages.ts';
import { runSteps } from '../../src/engine/run/run-steps.ts';
import { wasmBytes } from '../../src/engine/run/wasm-bytes.ts';
import { Workspace } from '../../src/engine/rows/workspace.ts';
import { flat, noise, paint, seededRandom } from '../support/pixels.js';
import { resultArea } from '../support/reference.js';

loadSimdSync(wasmBytes());

export const run = (step, source) => runSteps([step], source);

/** A step's or a chain's result on the scalar kernels: a workspace has those when it is made without an instance. */
export function runOnScalar(steps, source) {
  const chain = [steps].flat();
  const { width, height } = sizesAlong(chain, source).at(-1);
  const data = new Uint8ClampedArray(4 * width * height);
  const whole = { data: source.data, width: source.width, height: source.height, top: 0 };
  Array.from(fillRows(chain, whole, { data, width, height, top: 0 }, new Workspace()));
  return { data, width, height };
}

/** The same with SIMD, from bands that end at `cuts` (fractions of its height) and see only the rows cut for them. */
export function runInBands(steps, source, cuts) {
  const chain = [steps].flat();
  const { width, height } = sizesAlong(chain, source).at(-1);
  const data = new Uint8ClampedArray(4 * width * height).fill(77);
  const rows = [...new Set([0, ...cuts.map((cut) => Math.floor(cut * height)), height])].sort((a, b) => a - b);
  for (let i = 1; i < rows.length; i++) {
    const [top, bottom] = [rows[i - 1], rows[i]];
    const band = cutBand(chain, source, { top, bottom }, (bytes) => new Uint8ClampedArray(bytes));
    Array.from(runChain(chain, band, { data: data.subarray(4 * width * top, 4 * width * bottom), width, height, top }));
  }
  return { data, width, height };
}

/** Any list's result, with each of its chains run by `runOne(chain, source)`. */
export function runWith(runOne, steps, source) {
  const chain = (stage, picture) => runOne(stage.chain, picture);
  return runStagesSync(steps, source, { chain, pause: (pixels) => pixels, recycle() {} });
}

export function expectSameBytes(actual, expected) {
  const at = expected.data.findIndex((value, i) => value !== actual.data[i]);
  if (at < 0 && actual.data.length === expected.data.length) return;
  const [x, y] = [(at >> 2) % expected.width, Math.floor((at >> 2) / expected.width)];
  throw new Error(`Channel ${at % 4} of pixel (${x}, ${y}) is ${actual.data[at]}, and should be ${expected.data[at]}.`);
}

/** A kernel operation from rows of weights, with the defaults of `convolve`. */
export function kernelOf(rows, { divisor, bias = 0 } = {}) {
  const weights = rows.flat();
  const tolerance = weights.reduce((sum, weight) => sum + 1e-6 * Math.abs(weight), 0);
  const sum = weights.reduce((a, b) => a + b);
  divisor ||= Math.abs(sum) > tolerance ? sum : 1;
  const keepsFlat = bias === 0 && Math.abs(sum - divisor) <= tolerance;
  return { kind: 'kernel', width: rows[0].length, height: rows.length, weights, divisor, bias, keepsFlat };
}

const PICTURES = {
  opaque: (width, height, seed) => noise(width, height, { seed }),
  translucent: (width, height, seed) => noise(width, height, { seed, translucent: true }),
  // Rows go back and forth between the paths for opaque and for translucent pixels.
  speckled(width, height, seed) {
    const picture = noise(width, height, { seed });
    const random = seededRandom(seed);
    for (let i = 0; i < 2; i++) picture.data[4 * Math.floor(random() * width * height) + 3] = 255 * random();
    return picture;
  },
  extremes(width, height, seed) {
    const random = seededRandom(seed);
    return paint(width, height, () => [...[0, 0, 0].map(() => (random() < 0.5 ? 0 : 255)), 255]);
  },
  flat: (width, height, seed) =>
    flat(width, height, [...noise(1, 1, { seed }).data.slice(0, 3), [1, 128, 255][seed % 3]]),
};

const whole = (min, max) => fc.integer({ min, max });
const hundredths = (min, max) => whole(100 * min, 100 * max).map((value) => value / 100);
const length = (max) => fc.oneof(whole(0, 3), whole(0, max), hundredths(0, max));
const list = (item, count) => fc.array(item, { minLength: count, maxLength: count });

const kernels = fc
  .tuple(
    whole(1, 7),
    whole(1, 7),
    fc.constantFrom(whole(-3, 9), whole(0, 1), whole(-300, 900), whole(-1e6, 1e7), hundredths(-1, 2)),
  )
  .chain(([width, height, weight]) =>
    fc.tuple(
      fc.oneof(
        list(list(weight, width), height),
        fc
          .tuple(list(weight, width), list(weight, height))
          .map(([across, down]) => down.map((a) => across.map((b) => a * b))),
      ),
      fc.oneof(
        fc.constant({}),
        fc.record({ divisor: fc.oneof(whole(-20, 300), hundredths(-2, 9)), bias: fc.constantFrom(0, 128, -7, 0.5) }),
      ),
    ),
  )
  .map(([rows, options]) => kernelOf(rows, options));

// The weights of each colour have a size of their own, and so a shift of their own.
const colourRows = fc.oneof(...[1, 2, 6].map((largest) => list(hundredths(-largest, largest), 5)));
const wholeRows = list(whole(-70, 70), 5);
const matricesKeepingAlpha = list(fc.oneof({ arbitrary: colourRows, weight: 3 }, wholeRows), 3).map((rows) => [
  ...rows.flat(),
  ...[0, 0, 0, 1, 0],
]);

export const pictureMask = (content, mode = 'alpha') => ({ shape: 'picture', mode, input: { is: 'ready', content } });

/** The mask for a recipe of reference-masks.js, by way of its CSS. */
export function gradientMask(recipe) {
  const { degrees, centre, radii, stops } = recipe;
  const percent = (...fractions) => fractions.map((fraction) => `${100 * fraction}%`).join(' ');
  const colours = stops.map(([fraction, strength]) => `rgb(0 0 0 / ${strength}) ${percent(fraction)}`).join(', ');
  const mask = radii
    ? `radial-gradient(${percent(...radii)} at ${percent(...centre)}, ${colours})`
    : `linear-gradient(${degrees}deg, ${colours})`;
  return { ...toSteps('sepia', { mask })[0].mask, recipe };
}

// The offset keeps a hard stop off the middle of any pixel, where either side would be right.
const stopPlace = whole(-2, 12).map((tenths) => tenths / 10 + 0.000173);
const stops = fc
  .array(fc.tuple(stopPlace, fc.oneof(whole(0, 1), hundredths(0, 1))), { minLength: 2, maxLength: 6 })
  .map((unsorted) => unsorted.sort(([a], [b]) => a - b));
const masks = fc.oneof(
  fc.record({ degrees: fc.oneof(fc.constantFrom(0, 90, 180), whole(-360, 360)), stops }).map(gradientMask),
  fc.record({ centre: list(hundredths(0, 1), 2), radii: list(hundredths(0.1, 1), 2), stops }).map(gradientMask),
  fc
    .tuple(picturesUpTo(30), fc.constantFrom('alpha', 'luminance', 'inverse-alpha', 'inverse-luminance'))
    .map(([picture, mode]) => pictureMask(makePicture(picture), mode)),
);

const seeds = whole(1, 1e6);
const colour = fc.tuple(whole(0, 255), whole(0, 255), whole(0, 255), fc.oneof(fc.constant(1), hundredths(0, 1)));
const offset = fc.oneof(whole(-3, 3), whole(-30, 30), hundredths(-9, 9));
const toneTable = seeds.map((seed) => noise(4096, 1, { seed }).data.map((byte, i) => (i % 4 < 3 ? byte : 0)));
const tableOf = (dimensions) =>
  fc
    .tuple(whole(2, 9), list(fc.constantFrom(0, -0.2, 0.3), 3), list(fc.constantFrom(1, 0.7, 2), 3), seeds)
    .map(([size, domainMin, domainMax, seed]) => {
      const random = seededRandom(seed);
      const values = Float32Array.from({ length: 4 * size ** dimensions }, (_, i) =>
        i % 4 < 3 ? 1.2 * random() - 0.1 : 0,
      );
      return { dimensions, size, domainMin, domainMax, values };
    });
const shapedCube = fc.tuple(tableOf(1), tableOf(3)).map(([shaper, cube]) => ({ ...cube, shaper }));
const colourTable = fc.oneof(tableOf(1), tableOf(3), shapedCube).map((content) => ({ is: 'ready', content }));

// Some kinds set options of their own, as their effects do.
const inSrgb = { light: fc.constant('srgb') };
const underPicture = { colour, edge: fc.constantFrom('transparent', 'grow'), ...inSrgb };

const PARAMETERS = {
  box: { radius: length(40) },
  gaussian: { sigma: fc.oneof(length(4), length(14)) },
  sharpen: { sigma: length(7), amount: hundredths(0, 4), threshold: fc.constantFrom(0, 0, 12) },
  line: { radius: length(20), degrees: fc.oneof(fc.constantFrom(0, 45, 90, 180, -90), hundredths(-360, 360)) },
  disc: { radius: length(7) },
  sobel: {},
  median: { radius: fc.oneof(whole(0, 3), whole(0, 9)) },
  max: { radius: whole(0, 7) },
  min: { radius: whole(0, 7) },
  blocks: { size: fc.oneof(whole(1, 9), whole(1, 50)) },
  matrix: { matrix: fc.oneof(list(hundredths(-1, 1), 20), list(hundredths(-300, 300), 20), matricesKeepingAlpha) },
  progressive: { sigma: length(6), mask: masks },
  'weighted-gaussian': { sigma: fc.oneof(length(4), length(14)), mask: masks },
  grain: {
    deviation: fc.oneof(hundredths(0, 30), whole(0, 600)),
    seed: fc.oneof(whole(0, 3), hundredths(-9, 9)),
    ...inSrgb,
  },
  guided: { radius: length(12), threshold: fc.oneof(fc.constantFrom(0, 20), hundredths(0, 3), whole(0, 300)) },
  shadow: { x: offset, y: offset, sigma: length(7), ...underPicture },
  outline: { radius: length(9), ...underPicture },
  'local-threshold': { radius: length(20), threshold: fc.oneof(whole(0, 20), hundredths(-9, 9)), ...inSrgb },
  tone: { byLuma: fc.boolean(), table: toneTable, ...inSrgb },
  lut: { input: colourTable, amount: fc.oneof(fc.constant(1), hundredths(0, 1)), ...inSrgb },
};

export const KINDS = ['kernel', ...Object.keys(PARAMETERS)];

const mostly = (usual, other) => fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, other);
const side = (min) => fc.record({ pixels: hundredths(min, 9), fraction: fc.constantFrom(0, 0.1, 0.5) });
const options = fc.record({
  edge: fc.constantFrom('clamp', 'mirror', 'wrap', 'transparent', 'keep', 'crop', 'grow'),
  channels: mostly(7, whole(1, 7)),
  alpha: mostly('auto', fc.constantFrom('keep', 'opaque')),
  light: mostly('srgb', fc.constant('linear')),
  region: mostly(
    null,
    fc.array(fc.record({ x: side(-5), y: side(-5), width: side(0), height: side(0) }), { maxLength: 3 }),
  ),
});

const operationsOf = (kind) =>
  kind === 'kernel' ? kernels : fc.record({ kind: fc.constant(kind), ...PARAMETERS[kind] });

/** Steps of any kind with any options. */
export const anyStep = fc
  .tuple(fc.oneof(...KINDS.map(operationsOf)), options, mostly(undefined, masks))
  .map(([operation, chosen, mask]) => ({ ...chosen, mask, ...operation }));

/** Recipes for `makePicture`. */
export function picturesUpTo(largestSide) {
  const sides = fc.oneof(whole(1, 5), whole(1, largestSide), whole(largestSide >> 1, largestSide));
  return fc.record({
    type: fc.constantFrom(...Object.keys(PICTURES)),
    width: sides,
    height: sides,
    seed: whole(1, 1e6),
  });
}

/** The step, with another edge where its own would crop a picture of that size to nothing. */
export function fitted(step, size) {
  const { width, height } = resultArea(size, step);
  return width > 0 && height > 0 ? step : { ...step, edge: 'clamp' };
}

/** Where bands end, for `runInBands`. */
export const cuts = fc.array(
  fc.nat(99).map((percent) => percent / 100),
  { minLength: 1, maxLength: 4 },
);

/** Steps of one kind with any options, each with a recipe for `makePicture`. */
export function casesOf(kind, largestSide) {
  return fc
    .tuple(operationsOf(kind), options, picturesUpTo(largestSide))
    .map(([operation, chosen, picture]) => ({ step: fitted({ ...chosen, ...operation }, picture), picture }));
}

/** The same with a mask. */
export function maskedCasesOf(kind, largestSide) {
  return fc
    .tuple(casesOf(kind, largestSide), masks)
    .map(([{ step, picture }, mask]) => ({ step: { ...step, mask }, picture }));
}

export const makePicture = ({ type, width, height, seed }) => PICTURES[type](width, height, seed);
