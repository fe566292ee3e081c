import { pixelAt } from './pixels.js';
import { strengthAt } from './reference-masks.js';
import { isComputed, reference, resultArea } from './reference.js';

/** The byte at `index`, with a colour multiplied by its pixel's alpha. */
function premultiplied(data, index) {
  return index % 4 === 3 ? data[index] : Math.round((data[index] * data[index | 3]) / 255);
}

export function expectSameSize(actual, expected) {
  if (
    actual.width === expected.width &&
    actual.height === expected.height &&
    actual.data.length === expected.data.length
  )
    return;
  const describe = ({ width, height, data }) => `${width}×${height} in ${data.length} bytes`;
  throw new Error(`The picture is ${describe(actual)}, and should be ${describe(expected)}.`);
}

/** The largest difference between two pictures of one size, in premultiplied levels. */
export function maxError(a, b) {
  expectSameSize(a, b);
  let worst = 0;
  for (let i = 0; i < a.data.length; i++)
    worst = Math.max(worst, Math.abs(premultiplied(a.data, i) - premultiplied(b.data, i)));
  return worst;
}

const isOpaque = ({ data }) => data.every((value, i) => i % 4 < 3 || value === 255);
const isFlat = ({ data }) => data.every((value, i) => value === data[i % 4]);
const gaussianTolerance = (sigma) => (sigma > 4 ? 2 : 1);

function isExactWhenOpaque(step) {
  if (step.mask) return false;
  if (['median', 'max', 'min'].includes(step.kind)) return true;
  if (step.light === 'linear') return false;
  if (step.kind === 'box') return Number.isInteger(step.radius);
  return step.kind === 'kernel' && [...step.weights, step.divisor, step.bias].every(Number.isInteger);
}

/** The error that `step` is allowed on `source`, in premultiplied levels. */
export function toleranceOf(source, step) {
  if (step.kind === 'progressive') return 6;
  if (step.kind === 'weighted-gaussian') return 3;
  if (step.kind === 'guided') return 2;
  if (step.kind === 'gaussian' || step.kind === 'shadow') return gaussianTolerance(step.sigma);
  if (step.kind === 'sharpen') return Math.max(1, Math.ceil(Math.abs(step.amount) * gaussianTolerance(step.sigma)));
  return isExactWhenOpaque(step) && (step.alpha === 'opaque' || isOpaque(source)) ? 0 : 1;
}

/** The results that are as right as the reference, because a difference lies at sharpen's threshold, or a luma at a border. */
function otherOutcomes(source, step) {
  const withLumaOff = (by) => [-by, by].map((lumaShift) => reference(source, { ...step, lumaShift }));
  if (step.kind === 'local-threshold') return withLumaOff(1);
  if (step.byLuma) return withLumaOff(0.01);
  if (step.kind !== 'sharpen' || step.threshold === 0) return [];
  const sides = [-1, 1].map((side) => step.threshold + side * gaussianTolerance(step.sigma));
  return sides.flatMap((threshold) =>
    sides.map((alphaThreshold) => reference(source, { ...step, threshold, alphaThreshold })),
  );
}

/**
 * Throws unless `actual` is what `step` makes of `source`, as accurately as the manual promises.
 * Pixels that the step leaves alone must be the source's, byte for byte, and flat must stay flat.
 */
export function expectAccurate(actual, source, step) {
  const expected = reference(source, step);
  expectSameSize(actual, expected);
  const staysFlat = isFlat(source) && isFlat(expected);
  const unchanged = staysFlat && String(pixelAt(source, 0, 0)) === String(pixelAt(expected, 0, 0));
  const tolerance = unchanged ? 0 : toleranceOf(source, step);
  const outcomes = [expected, ...otherOutcomes(source, step)];
  const area = resultArea(source, step);

  for (let i = 0; i < expected.data.length; i++) {
    const [x, y] = [(i >> 2) % area.width, Math.floor((i >> 2) / area.width)];
    const fail = (rule) => {
      throw new Error(
        `Pixel (${x}, ${y}) is (${pixelAt(actual, x, y)}) and the reference has (${pixelAt(expected, x, y)}): ${rule}. ` +
          `The largest error is ${maxError(actual, expected)}, on a source of ${source.width}×${source.height} with ${JSON.stringify(step).slice(0, 600)}`,
      );
    };
    const visible = actual.data[i | 3] > 0 || expected.data[i | 3] > 0;
    if (staysFlat && visible && actual.data[i] !== actual.data[i % 4]) fail('a flat picture must stay flat');
    if (actual.data[i] === expected.data[i] && actual.data[i | 3] === expected.data[i | 3]) continue;
    if (!isComputed(source, step, area.x + x, area.y + y)) fail('the step must leave it as it was');
    const strength = step.mask ? strengthAt(step.mask, source, area.x + x, area.y + y) : 1;
    if ((tolerance === 0 || strength === 0) && visible) fail('it must be exact');
    // Forcing alpha shows colours that were divided by almost none, in the margin that these two grow.
    const isOutside = [area.x + x, area.y + y].some((at, axis) => at < 0 || at >= [source.width, source.height][axis]);
    if (
      ['progressive', 'shadow', 'weighted-gaussian'].includes(step.kind) &&
      step.alpha === 'opaque' &&
      isOutside &&
      i % 4 < 3
    )
      continue;
    const isBarelyBlurred = step.kind === 'progressive' && step.sigma * strength < 1;
    const allowed = isBarelyBlurred ? 8 : tolerance;
    const isNear = ({ data }) => Math.abs(premultiplied(actual.data, i) - premultiplied(data, i)) <= allowed;
    if (!outcomes.some(isNear)) fail(`it must be within ${allowed}, premultiplied`);
  }
}
