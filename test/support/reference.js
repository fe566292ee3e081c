// Every step in float64, as plainly as it can be written. It shares no code with src/, so that a
// mistake has to be made twice to pass. A plane is one channel: a function from (x, y) to a value.

import { noiseAt } from './reference-grain.js';
import { lumaOf, strengthAt } from './reference-masks.js';
import { lutColour, toneColour } from './reference-tables.js';

/** Absorbs float64's own error, so that what is a tie or a whole number on paper counts as one. */
const EPSILON = 1e-9;

export const toByte = (value) => Math.min(255, Math.max(0, Math.floor(value + 0.5 + EPSILON)));
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const modulo = (value, by) => ((value % by) + by) % by;
/** The whole numbers from −reach to reach. */
const offsets = (reach) => Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);

export function toLinear(level) {
  const v = level / 255;
  return 255 * (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
}

export function toSrgb(level) {
  const v = level / 255;
  return 255 * (v <= 0.0031308 ? v * 12.92 : 1.055 * v ** (1 / 2.4) - 0.055);
}

/** The index that stands for `i` on an axis of `length` pixels, or −1 where there is nothing. */
function edgeIndex(i, length, edge) {
  if (i >= 0 && i < length) return i;
  if (edge === 'transparent' || edge === 'grow') return -1;
  if (edge === 'wrap') return modulo(i, length);
  if (edge === 'mirror') {
    const folded = modulo(i, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }
  return i < 0 ? 0 : length - 1;
}

/** How far a step reads on each side of a pixel, or how far its shadow stands out. */
export function reachOf(step) {
  if (step.kind === 'kernel') {
    const left = Math.floor(step.width / 2);
    const top = Math.floor(step.height / 2);
    return { left, top, right: step.width - 1 - left, bottom: step.height - 1 - top };
  }
  let reach = step.kind === 'sobel' ? 1 : Math.ceil('sigma' in step ? 3 * step.sigma : (step.radius ?? 0));
  if (step.kind === 'guided') reach *= 2;
  if (step.kind === 'shadow') {
    const [left, top, right, bottom] = [-step.x, -step.y, step.x, step.y].map((t) => Math.max(0, Math.ceil(reach + t)));
    return { left, top, right, bottom };
  }
  return { left: reach, top: reach, right: reach, bottom: reach };
}

/** The part of the source's plane that the result covers. */
export function resultArea({ width, height }, step) {
  const { left, top, right, bottom } = reachOf(step);
  if (step.edge === 'grow') return { x: -left, y: -top, width: width + left + right, height: height + top + bottom };
  if (step.edge === 'crop') return { x: left, y: top, width: width - left - right, height: height - top - bottom };
  return { x: 0, y: 0, width, height };
}

/** Whether the step computes the pixel at (x, y) of the source, or leaves it as it is. */
export function isComputed({ width, height }, step, x, y) {
  if (step.edge === 'keep') {
    const { left, top, right, bottom } = reachOf(step);
    if (x < left || y < top || x >= width - right || y >= height - bottom) return false;
  }
  const covers = (at, start, extent, whole) => {
    const from = start.pixels + start.fraction * whole;
    const to = from + extent.pixels + extent.fraction * whole;
    return at >= Math.floor(from + EPSILON) && at < Math.ceil(to - EPSILON);
  };
  return (
    !step.region ||
    step.region.some((box) => covers(x, box.x, box.width, width) && covers(y, box.y, box.height, height))
  );
}

function boxWeights(radius) {
  return offsets(Math.ceil(radius)).map((t) => (Math.abs(t) > radius ? radius % 1 : 1));
}

function gaussianWeights(sigma) {
  return offsets(Math.ceil(3 * sigma)).map((t) => (t === 0 ? 1 : Math.exp(-(t * t) / (2 * sigma * sigma))));
}

/** The weighted mean along rows and then along columns. Each row's sum is taken once, for speed. */
function separable(plane, weights) {
  const reach = (weights.length - 1) / 2;
  const divisor = total(weights) ** 2;
  const columns = new Map();
  const rowSum = (x, y) => {
    if (!columns.has(x)) columns.set(x, []);
    const row = plane.rowOf(y);
    return row < 0
      ? 0
      : (columns.get(x)[row] ??= weights.reduce((sum, weight, i) => sum + weight * plane(x + i - reach, row), 0));
  };
  return (x, y) => weights.reduce((sum, weight, i) => sum + weight * rowSum(x, y + i - reach), 0) / divisor;
}

function correlate(plane, width, height, weights) {
  const left = Math.floor(width / 2);
  const top = Math.floor(height / 2);
  return (x, y) =>
    weights.reduce(
      (sum, weight, i) => sum + weight * plane(x + (i % width) - left, y + Math.floor(i / width) - top),
      0,
    );
}

function bilinear(plane, x, y) {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const along = (row) => plane(left, row) * (1 - (x - left)) + plane(left + 1, row) * (x - left);
  return along(top) * (1 - (y - top)) + along(top + 1) * (y - top);
}

/** Picks from the sorted values of the box. */
function ranked(plane, radius, pick) {
  return (x, y) => {
    const values = new Float64Array((2 * radius + 1) ** 2);
    let count = 0;
    for (let dy = -radius; dy <= radius; dy++)
      for (let dx = -radius; dx <= radius; dx++) values[count++] = plane(x + dx, y + dy);
    return pick(values.sort());
  };
}

/** Each takes a plane and gives the filtered plane. */
const OPERATIONS = {
  box: (plane, { radius }) => separable(plane, boxWeights(radius)),

  gaussian: (plane, { sigma }) => separable(plane, gaussianWeights(sigma)),

  progressive:
    (plane, { sigma, mask }, size) =>
    (x, y) => {
      const weights = gaussianWeights(sigma * strengthAt(mask, size, x, y));
      const reach = (weights.length - 1) / 2;
      let sum = 0;
      for (let dy = -reach; dy <= reach; dy++)
        for (let dx = -reach; dx <= reach; dx++)
          sum += weights[dy + reach] * weights[dx + reach] * plane(x + dx, y + dy);
      return sum / total(weights) ** 2;
    },

  'weighted-gaussian'(plane, { sigma, mask, edge }, size) {
    const strength = makePlane(size, ['transparent', 'grow'].includes(edge) ? 'clamp' : edge, (x, y) =>
      strengthAt(mask, size, x, y),
    );
    const weighted = makePlane(size, edge, (x, y) => plane(x, y) * strength(x, y));
    const [sums, weights] = [weighted, strength].map((values) => separable(values, gaussianWeights(sigma)));
    return (x, y) => (weights(x, y) > 0 ? sums(x, y) / weights(x, y) : plane(x, y));
  },

  sharpen(plane, { sigma, amount, threshold }) {
    const blurred = separable(plane, gaussianWeights(sigma));
    return (x, y) => {
      const difference = plane(x, y) - blurred(x, y);
      return plane(x, y) + (Math.abs(difference) > threshold ? amount * difference : 0);
    };
  },

  kernel(plane, { width, height, weights, divisor, bias }) {
    const sum = correlate(plane, width, height, weights);
    return (x, y) => sum(x, y) / divisor + bias;
  },

  line(plane, { radius, degrees }) {
    const weights = boxWeights(radius);
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const steps = offsets(Math.ceil(radius));
    return (x, y) =>
      total(steps.map((t, i) => weights[i] * bilinear(plane, x + t * cos, y + t * sin))) / total(weights);
  },

  disc:
    (plane, { radius }) =>
    (x, y) => {
      const reach = Math.ceil(radius);
      let [sum, count] = [0, 0];
      for (let dy = -reach; dy <= reach; dy++) {
        for (let dx = -reach; dx <= reach; dx++) {
          if (dx * dx + dy * dy > radius * radius) continue;
          sum += plane(x + dx, y + dy);
          count++;
        }
      }
      return sum / count;
    },

  sobel(plane) {
    const gx = correlate(plane, 3, 3, [-1, 0, 1, -2, 0, 2, -1, 0, 1]);
    const gy = correlate(plane, 3, 3, [-1, -2, -1, 0, 0, 0, 1, 2, 1]);
    return (x, y) => Math.hypot(gx(x, y), gy(x, y));
  },

  median: (plane, { radius }) => ranked(plane, radius, (values) => values[(values.length - 1) / 2]),
  max: (plane, { radius }) => ranked(plane, radius, (values) => values.at(-1)),
  min: (plane, { radius }) => ranked(plane, radius, (values) => values[0]),

  blocks:
    (plane, { size }, { width, height }) =>
    (x, y) => {
      const [left, top] = [x - (x % size), y - (y % size)];
      const [right, bottom] = [Math.min(left + size, width), Math.min(top + size, height)];
      let sum = 0;
      for (let row = top; row < bottom; row++)
        for (let column = left; column < right; column++) sum += plane(column, row);
      return sum / ((right - left) * (bottom - top));
    },
};

/** The plane that has `valueAt(x, y)` within a picture of that size, continued past its edges. */
function makePlane({ width, height }, edge, valueAt) {
  const values = Float64Array.from({ length: width * height }, (_, i) => valueAt(i % width, Math.floor(i / width)));
  const rowOf = (y) => edgeIndex(y, height, edge);
  const plane = (x, y) => {
    const column = edgeIndex(x, width, edge);
    const row = rowOf(y);
    return column < 0 || row < 0 ? 0 : values[row * width + column];
  };
  return Object.assign(plane, { rowOf });
}

/** The four planes that the operation reads. */
function sourcePlanes(pixels, step, premultiplied) {
  const { data, width } = pixels;
  return [0, 1, 2, 3].map((channel) =>
    makePlane(pixels, step.edge, (x, y) => {
      const i = y * width + x;
      const alpha = step.alpha === 'opaque' ? 255 : data[4 * i + 3];
      if (channel === 3) return alpha;
      const colour = step.light === 'linear' ? toLinear(data[4 * i + channel]) : data[4 * i + channel];
      return premultiplied ? colour * (alpha / 255) : colour;
    }),
  );
}

/** The picture over a colour that has the alpha `shapeAt(x, y)`, in levels. */
function overColour(planes, colour, shapeAt) {
  return (x, y) => {
    const own = planes[3](x, y);
    const below = colour[3] * shapeAt(x, y) * (1 - own / 255);
    const mixed = (channel) => (own * planes[channel](x, y) + below * colour[channel]) / (own + below);
    return [...[0, 1, 2].map((channel) => (own + below > EPSILON ? mixed(channel) : 0)), own + below];
  };
}

const onColours = (colourOf) => (planes, step) => (x, y) => {
  const levels = planes.map((plane) => plane(x, y));
  return [...colourOf(step, levels), levels[3]];
};

/** Each takes the four planes of plain colour and alpha, and gives a function from (x, y) to a pixel. */
const PIXEL_OPERATIONS = {
  matrix: (planes, step) => (x, y) => {
    const inputs = [...planes.map((plane) => plane(x, y)), 255];
    return [0, 1, 2, 3].map((row) => total(inputs.map((input, i) => step.matrix[5 * row + i] * input)));
  },

  tone: onColours(toneColour),
  lut: onColours(lutColour),

  grain:
    (planes, { deviation, seed }) =>
    (x, y) =>
      planes.map((plane, channel) => plane(x, y) + (channel < 3 ? deviation * noiseAt(x, y, seed) : 0)),

  'local-threshold'(planes, { radius, threshold, edge, lumaShift = 0 }, size) {
    const luma = makePlane(size, edge, (x, y) => toByte(lumaOf(planes.map((plane) => plane(x, y)))));
    const mean = separable(luma, boxWeights(radius));
    return (x, y) => [
      ...Array(3).fill(luma(x, y) + lumaShift > toByte(mean(x, y)) - threshold ? 255 : 0),
      planes[3](x, y),
    ];
  },

  guided(planes, { radius, threshold, edge }, size) {
    const alpha = planes[3];
    const boxOf = (plane) => separable(plane, boxWeights(radius));
    const weights = boxOf(alpha);
    const meanOf = (valueAt) => {
      const sums = boxOf(makePlane(size, edge, (x, y) => alpha(x, y) && alpha(x, y) * valueAt(x, y)));
      return (x, y) => sums(x, y) / weights(x, y);
    };
    const colours = planes.slice(0, 3).map((v) => {
      const [mean, meanSquare] = [meanOf(v), meanOf((x, y) => v(x, y) ** 2)];
      const variance = (x, y) => Math.max(meanSquare(x, y) - mean(x, y) ** 2, 0);
      const a = (x, y) => (threshold ? variance(x, y) / (variance(x, y) + threshold ** 2) : 1);
      const [meanA, meanB] = [meanOf(a), meanOf((x, y) => (1 - a(x, y)) * mean(x, y))];
      return (x, y) => alpha(x, y) && meanA(x, y) * v(x, y) + meanB(x, y);
    });
    return (x, y) => [...colours, alpha].map((plane) => plane(x, y));
  },

  shadow(planes, step) {
    const blurred = separable(planes[3], gaussianWeights(step.sigma));
    return overColour(planes, step.colour, (x, y) => bilinear(blurred, x - step.x, y - step.y));
  },

  outline: (planes, { radius, colour }) =>
    overColour(planes, colour, (x, y) => {
      let largest = 0;
      for (const dy of offsets(Math.floor(radius)))
        for (const dx of offsets(Math.floor(radius)))
          if (dx * dx + dy * dy <= radius * radius) largest = Math.max(largest, planes[3](x + dx, y + dy));
      return largest;
    }),
};

/** source + m × (result − source), premultiplied. */
function blend(source, result, m) {
  const alpha = source[3] + m * (result[3] - source[3]);
  const share = alpha > EPSILON ? (m * result[3]) / alpha : m;
  return source.map((level, channel) => toByte(channel < 3 ? level + share * (result[channel] - level) : alpha));
}

/** A function from (x, y) to the plain colour and alpha that `alpha: 'auto'` gives, unrounded. */
function filteredPixels(pixels, step) {
  if (step.kind in PIXEL_OPERATIONS)
    return PIXEL_OPERATIONS[step.kind](sourcePlanes(pixels, step, false), step, pixels);
  const filter = (plane, operation = step) => OPERATIONS[step.kind](plane, operation, pixels);
  const premultiplied = step.kind !== 'sobel' && (step.kind !== 'kernel' || step.keepsFlat);
  const planes = sourcePlanes(pixels, step, premultiplied);
  const colours = planes.slice(0, 3).map((plane) => filter(plane));
  if (!premultiplied) return (x, y) => [...colours.map((colour) => colour(x, y)), planes[3](x, y)];

  // `alphaThreshold` lets a test ask for alpha and colour on different sides of sharpen's threshold.
  const alphas = filter(planes[3], { ...step, threshold: step.alphaThreshold ?? step.threshold });
  return (x, y) => {
    // Colour is divided by alpha before either is clamped, or an overshoot of alpha would tint it.
    const alpha = alphas(x, y);
    return [...colours.map((colour) => (alpha > EPSILON ? (colour(x, y) * 255) / alpha : 0)), alpha];
  };
}

/** What `step` makes of `pixels`: computed in float64, then rounded half up and clamped once. A mask blends those bytes. */
export function reference(pixels, step) {
  const area = resultArea(pixels, step);
  const data = new Uint8ClampedArray(4 * area.width * area.height);
  const filtered = filteredPixels(pixels, step);

  const resultAt = (x, y) => {
    const inside = x >= 0 && y >= 0 && x < pixels.width && y < pixels.height;
    const start = 4 * (y * pixels.width + x);
    const source = inside ? [...pixels.data.subarray(start, start + 4)] : [0, 0, 0, 0];
    if (!isComputed(pixels, step, x, y)) return source;
    const result = filtered(x, y).map((value, channel) => {
      if (channel < 3)
        return step.channels & (1 << channel)
          ? toByte(step.light === 'linear' ? toSrgb(value) : value)
          : source[channel];
      if (step.alpha === 'opaque') return 255;
      return step.alpha === 'keep' || step.channels !== 7 ? source[3] : toByte(value);
    });
    return step.mask && step.kind !== 'progressive'
      ? blend(source, result, strengthAt(step.mask, pixels, x, y))
      : result;
  };

  for (let y = 0; y < area.height; y++) {
    for (let x = 0; x < area.width; x++) data.set(resultAt(area.x + x, area.y + y), 4 * (y * area.width + x));
  }
  return { data, width: area.width, height: area.height };
}
